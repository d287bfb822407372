package dev.heddle.cli;

import dev.heddle.cli.client.CompareClient;
import dev.heddle.cli.view.Listings;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.compare.History;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        header = "Show a task's results in every batch that has it, the newest first.",
        description = {
            "%nTimes and memory are the medians of a batch's repetitions. The last column marks the batch, and so the commit, at which CPU time or memory stepped to a new level.",
            ""
        },
        sortOptions = false,
        footer = {"%nExample:", "  heddle history BATCH 3 --data results"})
final class HistoryCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "BATCH", description = "A batch that has the task.")
    String batch = "";

    @Parameters(index = "1", paramLabel = "TASK", description = "The task's number there.")
    int task;

    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(names = "--limit", paramLabel = "N", description = "Show up to N batches. Default: 20.")
    int limit = 20;

    @Option(names = "--json", description = "Print a JSON list.")
    boolean json;

    private final Terminal terminal;

    HistoryCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        UsageException.inRange("TASK", task, 1, Integer.MAX_VALUE);
        UsageException.inRange("--limit", limit, 1, 1000);
        try (Service service = store.open(terminal)) {
            List<History.Entry> entries = new CompareClient(service.api()).history(batch, task, limit);
            if (json) {
                terminal.json(Json.text(entries) + "\n");
            } else {
                terminal.print(Listings.history(entries));
            }
        }
        return ExitCode.OK;
    }
}
