package dev.heddle.cli;

import dev.heddle.cli.client.CompareClient;
import dev.heddle.cli.view.Listings;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "baseline",
        header = "Show or name what 'compare' and the regression alert compare with.",
        description = {"%nA store has at most one baseline among its batches, and one among its JMH runs.", ""},
        sortOptions = false,
        footer = {"%nExample:", "  heddle baseline BATCH --data results"})
final class BaselineCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ID", arity = "0..1", description = "The batch or JMH run that becomes the baseline.")
    @Nullable
    String id;

    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(
            names = "--clear",
            paramLabel = "KIND",
            arity = "0..1",
            fallbackValue = "batch",
            description = "Have no baseline of this kind: batch or jmh. Default: batch.")
    Baselines.@Nullable Kind clear;

    @Option(names = "--json", description = "Print the baselines as JSON.")
    boolean json;

    private final Terminal terminal;

    BaselineCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (id != null && clear != null) {
            throw new UsageException("give either an id or --clear");
        }
        try (Service service = store.open(terminal)) {
            CompareClient client = new CompareClient(service.api());
            Baselines baselines = id != null
                    ? client.nameBaseline(id)
                    : clear != null ? client.clearBaseline(clear) : client.baselines();
            if (json) {
                terminal.json(Json.text(baselines) + "\n");
            } else {
                terminal.print(Listings.baselines(baselines));
            }
        }
        return ExitCode.OK;
    }
}
