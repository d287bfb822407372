package dev.heddle.cli;

import dev.heddle.cli.client.ApiClient;
import dev.heddle.cli.client.StoreClient;
import dev.heddle.cli.view.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Put an exported batch into a store, and print its id.",
        description = {
            "%nThe batch keeps its id, so importing it twice is harmless. A damaged file changes nothing.",
            ""
        },
        sortOptions = false,
        footer = {"%nExample:", "  heddle import nightly.heddle --server http://localhost:8080"})
final class ImportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "What 'heddle export' has written.")
    Path file = Path.of("");

    @Mixin
    StoreOptions store = new StoreOptions();

    private final Terminal terminal;

    ImportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new UsageException(file + " is not a file that can be read");
        }
        try (Service service = store.openOrCreate(terminal)) {
            terminal.print(
                    List.of(new StoreClient(service.api()).importFrom(file).id()));
        } catch (ApiClient.RefusedException refused) {
            throw new UsageException(file + ": " + refused.getMessage());
        }
        return ExitCode.OK;
    }
}
