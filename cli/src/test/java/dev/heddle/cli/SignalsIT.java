package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.cli.process.SlowShutdown;
import dev.heddle.coordinator.fixture.Api;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What commands print and leave behind when a signal ends them. */
@Timeout(300)
class SignalsIT {
    private static final int ENDED_BY_SIGTERM = 128 + 15;
    private static final String ENDLESS =
            "unsigned long long n; void reach_error(void); int main(void) { for (;;) if (++n == 0) reach_error(); }";

    @TempDir
    Path folder;

    private Sandbox sandbox;

    @BeforeEach
    void open() throws IOException {
        sandbox = new Sandbox(folder);
        Files.writeString(folder.resolve("endless.c"), ENDLESS);
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    private List<Path> temporaryFiles() throws IOException {
        try (Stream<Path> files = Files.list(sandbox.temporary())) {
            return files.toList();
        }
    }

    @Test
    void aKilledCoordinatorLeavesNoTemporaryFileAndTheNextRunDeletesAKilledRunsStore() throws Exception {
        Running server = sandbox.heddle("serve --slots 0 --port 0 --cluster-port 0 --data store");
        assertThat(new Api(URI.create(server.awaitNote("serving (\\S+) "))).status("/v1/batches"))
                .isEqualTo(200);
        server.kill();
        assertThat(temporaryFiles()).isEmpty();

        String run = "run endless.c --engine explicit --property assertion --slots 1";
        Running killed = sandbox.heddle(run);
        killed.awaitNote("(batch)");
        killed.kill();
        List<Path> abandoned = temporaryFiles();
        assertThat(abandoned).hasSize(1);

        Running next = sandbox.heddle(run);
        next.awaitNote("(batch)");
        List<Path> inUse = temporaryFiles();
        assertThat(inUse).hasSize(1).doesNotContainAnyElementsOf(abandoned);

        sandbox.heddle(run + " --timeout 1ms").finish(0);
        assertThat(temporaryFiles()).isEqualTo(inUse);
        next.signal("TERM");
        next.finish(ENDED_BY_SIGTERM);
        assertThat(temporaryFiles()).isEmpty();
    }

    /** An agent of the test holds the JVM in its shutdown, so that the start goes on to its end after the signal. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "serve --slots 0 --port 0 --cluster-port 0 --data store",
                "run endless.c",
                "worker --join 127.0.0.1:1"
            })
    void aSignalDuringTheStartPrintsNoStackTrace(String command) throws Exception {
        Running started = sandbox.heddle(command, Map.of("HEDDLE_OPTS", "-javaagent:" + SlowShutdown.jarIn(folder)));
        started.awaitNote("(" + SlowShutdown.READY + ")");
        started.signal("TERM");

        started.finish(ENDED_BY_SIGTERM);
        assertThat(started.notes()).contains(SlowShutdown.SETTLED).doesNotContain("\tat ", "Exception", "heddle:");
        assertThat(temporaryFiles()).isEmpty();
    }
}
