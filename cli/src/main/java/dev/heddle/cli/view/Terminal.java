package dev.heddle.cli.view;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Standard output and error. Lines lose their control characters here, whoever wrote them.
 *
 * @param live whether standard error is a terminal, on which a line can be redrawn
 */
public record Terminal(PrintStream out, PrintStream err, int columns, boolean live) {
    private static final int USUAL_COLUMNS = 120;
    private static final int MIN_COLUMNS = 30;

    /** Java cannot see a terminal's width, so the launcher passes it in system properties. */
    public static Terminal system() {
        int columns = Integer.getInteger("heddle.columns", 0);
        return new Terminal(
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                columns <= 0 ? USUAL_COLUMNS : Math.max(MIN_COLUMNS, columns),
                Boolean.getBoolean("heddle.live"));
    }

    public void print(List<String> lines) {
        out.print(lines.stream()
                .map(line -> Text.clean(line).stripTrailing() + "\n")
                .collect(Collectors.joining()));
    }

    /** Prints JSON as it is, since its strings are escaped. */
    public void json(String text) {
        out.print(text);
    }

    /** One line on standard error. */
    public void note(String line) {
        err.println(Text.clean(line));
    }

    public PrintWriter outWriter() {
        return new PrintWriter(out, true, StandardCharsets.UTF_8);
    }

    public PrintWriter errWriter() {
        return new PrintWriter(err, true, StandardCharsets.UTF_8);
    }
}
