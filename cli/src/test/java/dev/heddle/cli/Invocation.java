package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.view.Terminal;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.runner.Slot;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** A command that has run in this process. */
record Invocation(int status, String out, String err) {
    static Invocation of(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                120,
                false);
        try (Slot slot = new Slot()) {
            int status = Main.execute(terminal, slot, arguments);
            return new Invocation(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        }
    }

    JsonNode json() {
        assertThat(out).as(err).isNotEmpty();
        return Json.read(out, JsonNode.class);
    }
}
