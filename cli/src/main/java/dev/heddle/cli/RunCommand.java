package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
        preprocessor = CompilerArguments.class,
        footer = {
            "%nExit status: 0 done, 3 a wrong verdict, 2 bad input, 20 cancelled, 1 internal error or no server. With --fail-on, a task is inconclusive if its repetitions disagree, or all stalled.",
            "%nExamples:",
            "  heddle run bench-suites/examples.yml",
            "  heddle run bench-suites/papers --profile quick",
            "  heddle run src/*.c --property race --json",
            "  heddle run suite.yml --set tasks=../tasks --server http://localhost:8080"
        })
final class RunCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SUITE_OR_FILE",
            arity = "1..*",
            description =
                    "Suites (.yml, or a folder of them), C files (.c, .i, or a compile_commands.json), Java files (.java, .class, .jar, or a folder) and SV-COMP task files (.yml) and sets (.set), and benchmark definitions of BenchExec (.xml). An external verifier takes any file.")
    List<String> files = new ArrayList<>();

    @Mixin
    TaskOptions options = new TaskOptions();

    @Mixin
    ProvenanceOptions origin = new ProvenanceOptions();

    @Mixin
    SuiteOptions suites = new SuiteOptions();

    @Mixin
    Placement placement = new Placement();

    @Mixin
    FailOnOption failOn = new FailOnOption();

    @Mixin
    SuppressOption suppress = new SuppressOption();

    @Option(
            names = "--idempotency-key",
            paramLabel = "KEY",
            description = "Repeating the command with the same key follows the first batch, and starts no other.")
    @Nullable
    String idempotencyKey;

    private final Terminal terminal;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        placement.check();
        failOn.checkAwaited(placement.detach);
        if (idempotencyKey != null && !Submission.isIdempotencyKey(idempotencyKey)) {
            throw new UsageException("--idempotency-key takes 1 to 255 printable ASCII characters");
        }
        if (placement.detach && suppress.file != null) {
            throw new UsageException("--suppress does not go with --detach, which waits for no results");
        }
        suppress.read();
        Submission submission =
                new SubmissionBuilder(options, suites, terminal).build(files).from(origin.provenance(null));
        try (Service service = placement.open(ConfigOption.engines(submission.tasks()), terminal)) {
            BatchStatus batch = service.submit(submission, idempotencyKey);
            BatchOutput output = new BatchOutput(service.api(), terminal, options.json);
            if (placement.detach) {
                output.printId(batch);
                return ExitCode.OK;
            }
            batch = output.awaitEnd(batch);
            output.printResults(batch, Json.fields(batch));
            if (options.export != null) {
                service.api().forEachResult(batch.id(), result -> Exports.save(result, options.export, terminal));
            }
            if (suppress.file == null) {
                return output.exitCode(batch, failOn);
            }
            BatchTriage triage = new BatchTriage(suppress, terminal);
            service.api().forEachResult(batch.id(), triage::add);
            return output.exitCode(batch, triage.finish(batch.counts()), failOn);
        }
    }
}
