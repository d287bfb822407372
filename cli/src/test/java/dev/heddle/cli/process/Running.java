package dev.heddle.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.fixture.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process of a test, with its output in files. */
public record Running(Process process, Path out, Path err) {
    public String finish(int status) throws IOException, InterruptedException {
        int actual = process.waitFor();
        assertThat(actual).as(Files.readString(out) + notes()).isEqualTo(status);
        return Files.readString(out);
    }

    public String notes() throws IOException {
        return Files.readString(err);
    }

    /** Waits for the pattern on standard error, and returns its group. */
    public String awaitNote(String pattern) throws IOException, InterruptedException {
        return awaitNote(0, pattern);
    }

    /** The same, after the first {@code from} characters. */
    public String awaitNote(int from, String pattern) throws IOException, InterruptedException {
        while (true) {
            boolean alive = process.isAlive();
            Matcher match = Pattern.compile(pattern).matcher(notes());
            if (match.find(from)) {
                return match.group(1);
            }
            assertThat(alive).as(notes()).isTrue();
            Thread.sleep(50);
        }
    }

    public void signal(String name) throws IOException, InterruptedException {
        Tools.output(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()));
    }

    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }
}
