package dev.heddle.cli;

import dev.heddle.cli.view.ResultTable;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.store.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

    @Option(names = "--server", paramLabel = "URL", description = "The coordinator that runs it.")
    @Nullable
    String server;

    @Option(names = "--data", paramLabel = "DIR", description = "Or its store, if no coordinator has that open.")
    @Nullable
    Path data;

    private final Terminal terminal;

    CancelCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((server == null) == (data == null)) {
            throw new UsageException("give either --server or --data");
        }
        if (data != null && !Database.existsIn(data)) {
            throw new UsageException("there is no store in " + data);
        }
        try (Service service = server == null ? Service.embedded(data, 0, terminal) : Service.remote(server)) {
            service.api().cancel(id);
            BatchStatus batch = service.api().await(id, PATIENCE);
            terminal.print(List.of("batch " + id + (batch.cancelled() ? " is cancelled: " : " was already done: ")
                    + ResultTable.summary(batch.counts())));
        }
        return ExitCode.OK;
    }
}
