package dev.heddle.cli;

import dev.heddle.cli.client.CompareClient;
import dev.heddle.cli.view.Listings;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.compare.JmhFile;
import dev.heddle.frontend.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "jmh",
        header = "Store JMH's results for 'compare', or list the stored ones.",
        description = {"%nWith a file, it prints the id of the stored run.", ""},
        sortOptions = false,
        footer = {"%nExample:", "  heddle jmh jmh-result.json --commit $(git rev-parse HEAD) --data results"})
final class JmhCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "What JMH wrote with -rf json.")
    @Nullable
    Path file;

    @Mixin
    StoreOptions store = new StoreOptions();

    @Mixin
    ProvenanceOptions origin = new ProvenanceOptions();

    private final Terminal terminal;

    JmhCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Provenance provenance = origin.provenance(null);
        if (file == null) {
            if (!provenance.equals(Provenance.NONE)) {
                throw new UsageException("--label and --commit need a file to store");
            }
            try (Service service = store.open(terminal)) {
                terminal.print(Listings.jmhRuns(new CompareClient(service.api()).jmhRuns()));
            }
        } else {
            byte[] results = read(file);
            try (Service service = store.openOrCreate(terminal)) {
                terminal.print(List.of(new CompareClient(service.api())
                        .storeJmhRun(results, provenance)
                        .id()));
            }
        }
        return ExitCode.OK;
    }

    private static byte[] read(Path file) {
        try (InputStream content = Files.newInputStream(file)) {
            byte[] results = content.readNBytes(JmhFile.MAX_BYTES + 1);
            // The coordinator checks it too, but does not know its name.
            JmhFile unused = new JmhFile(results);
            return results;
        } catch (IOException unreadable) {
            throw new InputException(file.toString(), 0, Files.exists(file) ? "cannot be read" : "no such file");
        } catch (IllegalArgumentException foreign) {
            throw new InputException(file.toString(), 0, String.valueOf(foreign.getMessage()));
        }
    }
}
