package dev.heddle.cli;

import dev.heddle.cli.client.StoreClient;
import dev.heddle.cli.view.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        header = "Save a batch as one file, with its inputs, results, jobs and logs.",
        description = {"%n'heddle import' puts it into any other store.", ""},
        sortOptions = false,
        footer = {"%nExample:", "  heddle export BATCH --data experiments --output nightly.heddle"})
final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "BATCH", description = "The id of a batch that is done.")
    String id = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write, or - for standard output.")
    Path output = Path.of("");

    @Mixin
    StoreOptions store = new StoreOptions();

    private final Terminal terminal;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean toFile = !output.toString().equals("-");
        if (toFile
                && (Files.isDirectory(output)
                        || !Files.isDirectory(output.toAbsolutePath().resolveSibling(".")))) {
            throw new UsageException("--output takes a file in a folder that exists, not " + output);
        }
        try (Service service = store.open(terminal);
                InputStream batch = new StoreClient(service.api()).export(id)) {
            if (toFile) {
                save(batch);
                terminal.note("exported batch " + id + " to " + output);
            } else {
                batch.transferTo(terminal.out());
                if (terminal.out().checkError()) {
                    throw new IOException("standard output did not take the whole batch");
                }
            }
        }
        return ExitCode.OK;
    }

    /** A transfer that breaks off leaves an earlier file as it was. A device or a pipe is written to, never replaced. */
    private void save(InputStream batch) throws IOException {
        boolean replaces = !Files.exists(output) || Files.isRegularFile(output);
        Path target = replaces && Files.exists(output) ? output.toRealPath() : output;
        Path partial = replaces ? target.resolveSibling(".heddle-" + UUID.randomUUID() + ".part") : target;
        try {
            try (OutputStream out = Files.newOutputStream(partial)) {
                batch.transferTo(out);
            }
            if (replaces) {
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            if (replaces) {
                Files.deleteIfExists(partial);
            }
            throw new IOException("cannot export to " + output + ": " + failure, failure);
        }
    }
}
