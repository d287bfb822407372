package dev.heddle.cli;

import dev.heddle.cli.client.StoreClient;
import dev.heddle.cli.view.ClusterListings;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.BatchFilter;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "batches",
        header = "List the stored batches, the newest first.",
        sortOptions = false,
        footer = {"%nExample:", "  heddle batches --data experiments --label nightly"})
final class BatchesCommand implements Callable<Integer> {
    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(names = "--state", paramLabel = "running|done", description = "Only those in this state.")
    BatchStatus.@Nullable State state;

    @Option(names = "--name", paramLabel = "TEXT", description = "Only those with TEXT in their name.")
    @Nullable
    String name;

    @Option(names = "--label", paramLabel = "TEXT", description = "Only those with this label.")
    @Nullable
    String label;

    @Option(names = "--commit", paramLabel = "ID", description = "Only those with this commit.")
    @Nullable
    String commit;

    @Option(names = "--limit", paramLabel = "N", description = "Show up to N batches. Default: 100.")
    int limit = 100;

    @Option(names = "--json", description = "Print a JSON list.")
    boolean json;

    private final Terminal terminal;

    BatchesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        UsageException.inRange("--limit", limit, 1, 1_000_000);
        try (Service service = store.open(terminal)) {
            List<BatchStatus> batches =
                    new StoreClient(service.api()).batches(new BatchFilter(state, name, label, commit, null), limit);
            if (json) {
                terminal.json(Json.text(batches) + "\n");
            } else {
                terminal.print(ClusterListings.batches(batches));
            }
        }
        return ExitCode.OK;
    }
}
