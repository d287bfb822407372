package dev.heddle.cli;

import dev.heddle.cli.view.ResultTable;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.BatchStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "cancel",
        header = "Cancel a batch.",
        description = {"%nFinished tasks keep their results. The others end as unknown, with the reason cancelled.", ""
        },
        sortOptions = false,
        footer = {"%nExample:", "  heddle cancel BATCH --server http://localhost:8080"})
final class CancelCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Parameters(paramLabel = "BATCH", description = "The batch's id.")
    String id = "";

    @Mixin
    StoreOptions store = new StoreOptions();

    private final Terminal terminal;

    CancelCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Service service = store.open(terminal)) {
            service.api().cancel(id);
            BatchStatus batch = service.api().await(id, PATIENCE);
            terminal.print(List.of("batch " + id + (batch.cancelled() ? " is cancelled: " : " was already done: ")
                    + ResultTable.summary(batch.counts())));
        }
        return ExitCode.OK;
    }
}
