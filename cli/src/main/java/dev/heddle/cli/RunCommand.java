package dev.heddle.cli;

import dev.heddle.cli.client.ApiClient;
import dev.heddle.cli.view.ResultTable;
import dev.heddle.cli.view.StatusLine;
import dev.heddle.cli.view.Terminal;
import dev.heddle.cli.view.Text;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        header = "Run suites or programs as a batch, and print a table of results.",
        description = {
            "%nEach file that is not a suite is a program of its own, with one task for each property. Without --server, the batch runs on a cluster inside this process. Options override a suite's settings, and --property selects among its tasks.",
            ""
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "%nExit status: 0 done, 3 a wrong verdict, 2 bad input, 20 cancelled, 1 internal error or no server.",
            "%nExamples:",
            "  heddle run bench-suites/examples.yml",
            "  heddle run bench-suites/papers --profile quick",
            "  heddle run src/*.c --property race --json",
            "  heddle run suite.yml --set tasks=../tasks --server http://localhost:8080"
        })
final class RunCommand implements Callable<Integer> {
    private static final Duration REFRESH = Duration.ofMillis(500);

    @Parameters(
            paramLabel = "SUITE_OR_FILE",
            arity = "1..*",
            description =
                    "Suites (.yml, or a folder of them), C files (.c, .i), Java files (.java, .class, .jar, or a folder) and SV-COMP task files (.yml) and sets (.set).")
    List<String> files = new ArrayList<>();

    @Mixin
    TaskOptions options = new TaskOptions();

    @Mixin
    ProvenanceOptions origin = new ProvenanceOptions();

    @Mixin
    SuiteOptions suites = new SuiteOptions();

    @Option(names = "--server", paramLabel = "URL", description = "Submit to this coordinator.")
    @Nullable
    String server;

    @Option(names = "--detach", description = "With --server: print the batch's id and leave it running.")
    boolean detach;

    @Option(
            names = "--idempotency-key",
            paramLabel = "KEY",
            description = "Repeating the command with the same key follows the first batch, and starts no other.")
    @Nullable
    String idempotencyKey;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Without --server: keep the batch in the store in DIR. Default: keep nothing.")
    @Nullable
    Path data;

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Without --server: run up to N jobs at once. Default: one for each core.")
    @Nullable
    Integer slots;

    private final Terminal terminal;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (server == null ? detach : data != null || slots != null) {
            throw new UsageException(
                    server == null ? "--detach needs --server" : "--data and --slots do not go with --server");
        }
        if (idempotencyKey != null && !Submission.isIdempotencyKey(idempotencyKey)) {
            throw new UsageException("--idempotency-key takes 1 to 255 printable ASCII characters");
        }
        int slotCount =
                UsageException.slots(slots == null ? Runtime.getRuntime().availableProcessors() : slots, 1);
        Submission submission =
                new SubmissionBuilder(options, suites, terminal).build(files).from(origin.provenance(null));
        try (Service service = server == null ? Service.embedded(data, slotCount, terminal) : Service.remote(server)) {
            BatchStatus batch = service.submit(submission, idempotencyKey);
            if (detach) {
                terminal.print(List.of(options.json ? Json.text(Json.object().put("id", batch.id())) : batch.id()));
                return ExitCode.OK;
            }
            terminal.note("batch " + batch.id() + ": " + Text.count(batch.tasks(), "task"));
            batch = follow(service.api(), batch);
            if (options.json) {
                printJson(service.api(), batch);
            } else {
                ResultTable table = new ResultTable(terminal.columns());
                service.api().forEachResult(batch.id(), table::add);
                terminal.print(table.lines(batch));
            }
            if (options.export != null) {
                service.api().forEachResult(batch.id(), result -> Exports.save(result, options.export, terminal));
            }
            return exitCode(batch);
        }
    }

    private BatchStatus follow(ApiClient api, BatchStatus submitted) throws IOException, InterruptedException {
        BatchStatus batch = submitted;
        try (StatusLine status = new StatusLine(terminal)) {
            while (batch.state() != BatchStatus.State.DONE) {
                status.show(batch.finished() + "/" + batch.tasks() + " tasks, " + Text.count(batch.jobs(), "job") + "; "
                        + ResultTable.summary(batch.counts()));
                batch = api.await(batch.id(), REFRESH);
            }
        }
        return batch;
    }

    /** Writes the results as they arrive, since all of them together may not fit in memory. */
    private void printJson(ApiClient api, BatchStatus batch) throws IOException, InterruptedException {
        String head = Json.text(batch);
        terminal.json(head.substring(0, head.length() - 1) + ",\"results\":[");
        AtomicBoolean first = new AtomicBoolean(true);
        api.forEachResult(
                batch.id(), result -> terminal.json((first.getAndSet(false) ? "\n" : ",\n") + Json.text(result)));
        terminal.json("]}\n");
    }

    private static int exitCode(BatchStatus batch) {
        if (batch.counts().wrong() > 0) {
            return ExitCode.WRONG_VERDICT;
        }
        if (batch.counts().errors() > 0) {
            return ExitCode.BAD_INPUT;
        }
        return batch.cancelled() ? ExitCode.UNKNOWN : ExitCode.OK;
    }
}
