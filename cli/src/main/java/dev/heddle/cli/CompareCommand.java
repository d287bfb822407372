package dev.heddle.cli;

import dev.heddle.cli.client.CompareClient;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.ComparisonText;
import dev.heddle.coordinator.compare.Conclusion;
import dev.heddle.coordinator.compare.Thresholds;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        header = "Compare two batches, engines or JMH runs, and fail on a regression.",
        description = {
            "%nReports changed verdicts, changes in CPU time, solver time and peak memory, and changes in counters that have no noise. The last line says 'Regression', 'No regression', or 'Not judged' if something is missing that could hide one. Time and memory need repetitions: run both batches with --repetitions 5 and the same --runner, or add --confirm.",
            ""
        },
        customSynopsis = "heddle compare [BASE] CANDIDATE (--server URL | --data DIR) [OPTIONS]",
        sortOptions = false,
        footer = {
            "%nExit status: 0 no regression or not judged, 4 a regression, 2 bad input or nothing to compare, 1 internal error or no server. With --fail-on, violated and unknown are about the candidate's verdicts, and inconclusive means not judged.",
            "%nExamples:",
            "  heddle compare BASE CANDIDATE --data results",
            "  heddle compare CANDIDATE --data results --confirm --fail-on inconclusive",
            "  heddle compare BATCH --engines explicit,auto --data results",
            "  heddle compare CANDIDATE --server http://localhost:8080 --format markdown"
        })
final class CompareCommand implements Callable<Integer> {
    enum Format {
        TEXT,
        MARKDOWN,
        JSON
    }

    @Parameters(
            paramLabel = "ID",
            arity = "1..2",
            description = "The base and the candidate. One alone is compared with the baseline.")
    List<String> ids = new ArrayList<>();

    @Mixin
    StoreOptions store = new StoreOptions();

    @Option(
            names = "--engines",
            paramLabel = "A,B",
            description = "Compare engine B's tasks with engine A's, within the one batch that is named.")
    @Nullable
    String engines;

    @Mixin
    ConfirmOptions confirmation = new ConfirmOptions();

    @Mixin
    FailOnOption failOn = new FailOnOption();

    @Option(
            names = "--min-effect",
            paramLabel = "FRACTION",
            description = "The smallest change to report. Default: 0.1.")
    double minEffect = Thresholds.DEFAULT.minEffect();

    @Option(names = "--confidence", paramLabel = "FRACTION", description = "Of all intervals together. Default: 0.95.")
    double confidence = Thresholds.DEFAULT.confidence();

    @Option(names = "--all", description = "Also list what is the same or inconclusive.")
    boolean all;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text, markdown or json. Default: text.")
    Format format = Format.TEXT;

    @Option(names = "--json", description = "The same as --format json.")
    boolean json;

    private final Terminal terminal;

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Thresholds thresholds = UsageException.checking(() -> new Thresholds(confidence, minEffect));
        CompareClient.Request request = new CompareClient.Request(
                ids.size() == 1 ? null : ids.get(0),
                ids.get(ids.size() - 1),
                engines == null ? List.of() : List.of(engines.split(",", -1)),
                thresholds);
        Comparison comparison;
        try (Service service = confirmation.open(store, terminal)) {
            comparison = new CompareClient(service.api()).compare(request, all);
            if (confirmation.confirm) {
                comparison =
                        confirmation.settle(comparison, request.against(comparison.base()), all, service, terminal);
            }
        }
        ComparisonText text = new ComparisonText(comparison, all);
        switch (json ? Format.JSON : format) {
            case TEXT -> terminal.print(text.terminal());
            case MARKDOWN -> terminal.print(text.markdown().lines().toList());
            case JSON -> terminal.json(Json.text(comparison) + "\n");
        }
        if (comparison.compared() == 0) {
            return ExitCode.BAD_INPUT;
        }
        return failOn.exitCode(
                comparison.regressed() ? ExitCode.REGRESSION : ExitCode.OK,
                Objects.requireNonNullElse(comparison.candidate().counts(), Counts.ZERO),
                comparison.conclusion() == Conclusion.NOT_JUDGED);
    }
}
