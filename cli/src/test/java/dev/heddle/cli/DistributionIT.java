package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The unpacked archive, outside the checkout, as separate processes. */
@Timeout(300)
class DistributionIT {
    @TempDir
    static Path folder;

    private static Path home;
    private final List<Process> processes = new ArrayList<>();

    private record Running(Process process, Path out, Path err) {
        String finish(int status) throws IOException, InterruptedException {
            int actual = process.waitFor();
            assertThat(actual).as(Files.readString(out) + Files.readString(err)).isEqualTo(status);
            return Files.readString(out);
        }

        String awaitNote(String pattern) throws IOException, InterruptedException {
            while (true) {
                Matcher match = Pattern.compile(pattern).matcher(Files.readString(err));
                if (match.find()) {
                    return match.group(1);
                }
                assertThat(process.isAlive()).as(Files.readString(err)).isTrue();
                Thread.sleep(50);
            }
        }
    }

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        home = Files.createDirectory(folder.resolve("my tools"));
        Process tar = new ProcessBuilder(
                        "tar",
                        "-xzf",
                        System.getProperty("heddle.archive"),
                        "--strip-components=1",
                        "-C",
                        home.toString())
                .start();
        assertThat(tar.waitFor()).isZero();
        Files.createSymbolicLink(folder.resolve("link"), home.resolve("heddle"));
    }

    @AfterEach
    void stopProcesses() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    private Running shell(String script) throws IOException {
        File out = Files.createTempFile(folder, "out", "").toFile();
        File err = Files.createTempFile(folder, "err", "").toFile();
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .redirectOutput(out)
                .redirectError(err);
        builder.environment()
                .putAll(Map.of(
                        "LC_ALL", "C", "XDG_CACHE_HOME", folder.resolve("cache").toString(), "COLUMNS", "120"));
        Process process = builder.start();
        processes.add(process);
        return new Running(process, out.toPath(), err.toPath());
    }

    private Running heddle(String arguments) throws IOException {
        return shell("exec ./link " + arguments);
    }

    private static JsonNode get(String url) throws IOException {
        try (InputStream body = URI.create(url).toURL().openStream()) {
            return Json.read(body.readAllBytes(), JsonNode.class);
        }
    }

    @Test
    void listsItsDependenciesLicences() {
        assertThat(home.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("hazelcast", "z3-turnkey", "picocli")
                .doesNotContain("junit");
    }

    @Test
    void verifiesAFileWithAnAccentInItsNameUnderAnAsciiLocale() throws Exception {
        // The shell makes the name, so the test does not depend on its own locale.
        String out = shell("""
                name=$(printf 'd\\303\\251p\\303\\264t 1.c')
                cp 'my tools/bench-suites/examples/lost_update.c' "$name"
                ./link verify "$name" --property assertion; status=$?
                rm "$name"; exit $status""").finish(10);

        assertThat(out).contains("dépôt 1.c: violated", "balance = seen + 10;");
    }

    @Test
    void twoWorkersRunTheExamplesAndOneTakesOverFromTheOtherWhenItIsKilled() throws Exception {
        Running server = heddle("serve --slots 0 --port 0 --cluster-port 0 --data store");
        String cluster = server.awaitNote("--join (\\S+)\n");
        String url = server.awaitNote("serving (\\S+) ");
        Map<String, Running> workers = Map.of(
                "one", heddle("worker --slots 1 --name one --join " + cluster),
                "two", heddle("worker --slots 1 --name two --join " + cluster));
        server.awaitNote("(?s)(joined.*joined)");

        String table = heddle("run 'my tools/bench-suites/examples.yml' --server " + url)
                .finish(0);
        assertThat(table).contains("9 tasks: 9 right, 0 wrong, 0 unknown", "1 confirmed");
        String examples = get(url + "/v1/batches").at("/items/0/id").asText();
        assertThat(get(url + "/v1/batches/" + examples + "/jobs").findValuesAsText("worker"))
                .contains("one", "two");

        Files.writeString(folder.resolve("endless.c"), """
                #include <assert.h>
                unsigned long long n;
                int main(void) { for (;;) { n++; assert(n != 0); } }
                """);
        // A frozen worker cannot finish its job before it is killed, however slow this machine is.
        Process victim = workers.get("one").process();
        List<ProcessHandle> runners = victim.descendants().toList();
        shell("kill -STOP " + victim.pid()).finish(0);
        String batch = heddle(
                        "run endless.c endless.c --property assertion --engine explicit --timeout 500ms --detach --server "
                                + url)
                .finish(0)
                .strip();
        victim.destroyForcibly();

        JsonNode status = get(url + "/v1/batches/" + batch + "?wait=200");
        assertThat(status.get("state").asText()).isEqualTo("done");
        assertThat(get(url + "/v1/batches/" + batch + "/results").findValuesAsText("reason"))
                .containsExactly("timeout", "timeout");
        assertThat(server.awaitNote("worker one left; jobs to run again: (\\d+)"))
                .isEqualTo("1");
        assertThat(runners).isNotEmpty().allMatch(DistributionIT::hasExited);
        assertThat(heddle("cancel " + batch + " --server " + url).finish(0)).contains("was already done");
    }

    /** An orphan that nobody reaps counts as alive, but has no command. */
    private static boolean hasExited(ProcessHandle process) {
        return process.info().command().isEmpty();
    }
}
