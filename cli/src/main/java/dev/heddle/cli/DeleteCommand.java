package dev.heddle.cli;

import dev.heddle.cli.client.StoreClient;
import dev.heddle.cli.view.Terminal;
import dev.heddle.cli.view.Text;
import dev.heddle.coordinator.batch.BatchStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        header = "Delete batches, and free their space.",
        description = {
            "%nA batch that is running, or is the baseline, is refused. Files that other batches have stay.",
            ""
        },
        sortOptions = false,
        footer = {"%nExample:", "  heddle delete BATCH --data experiments"})
final class DeleteCommand implements Callable<Integer> {
    @Parameters(paramLabel = "BATCH", arity = "1..*", description = "The ids of batches that are done.")
    List<String> ids = new ArrayList<>();

    @Mixin
    StoreOptions store = new StoreOptions();

    private final Terminal terminal;

    DeleteCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Service service = store.open(terminal)) {
            for (String id : ids) {
                BatchStatus batch = new StoreClient(service.api()).delete(id);
                terminal.print(List.of("deleted batch " + id + ": " + Text.count(batch.tasks(), "task")));
            }
        }
        return ExitCode.OK;
    }
}
