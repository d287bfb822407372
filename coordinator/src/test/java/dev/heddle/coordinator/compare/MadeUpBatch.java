package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Made-up results, for tasks with a limit of 10 s. A field applies to the results that are added after it is set. */
final class MadeUpBatch {
    record Ended(PlannedTask task, TaskEnd end) {}

    final List<Ended> results = new ArrayList<>();
    RunnerUse runner = RunnerUse.FRESH;
    boolean spread;
    String host = "alder";
    String cpu = "cpu";
    String build = "build";
    String engine = "mat";
    Options options = Options.DEFAULT;
    List<String> defines = List.of();
    Verdict expected;
    Map<String, Long> stats = Map.of();
    Set<String> steadyCounters;
    long megabytes = 200;
    double waitedSeconds;
    double loadSeconds;

    static Comparison compare(MadeUpBatch base, MadeUpBatch candidate) {
        BatchRuns before = base.runs("base");
        BatchRuns after = candidate.runs("candidate");
        return new BatchComparison(before, after, Thresholds.DEFAULT)
                .between(side("base", before), side("candidate", after));
    }

    private static Comparison.Side side(String id, BatchRuns runs) {
        return Comparison.Side.of(
                new BatchStatus(id, null, BatchStatus.State.DONE, false, 0, 0, 0, Counts.ZERO, "", null), runs);
    }

    private BatchRuns runs(String id) {
        BatchRuns runs = new BatchRuns(id, null);
        int number = 0;
        for (Ended ended : results) {
            runs.add(ended.task(), TaskResult.of(++number, ended.task(), ended.end()));
        }
        return runs;
    }

    MadeUpBatch with(Consumer<MadeUpBatch> setting) {
        setting.accept(this);
        return this;
    }

    MadeUpBatch defining(String... macros) {
        defines = List.of(macros);
        return this;
    }

    MadeUpBatch times(String name, double... seconds) {
        Arrays.stream(seconds).forEach(time -> add(name, Result.holds(""), time));
        return this;
    }

    /** Of the task "a", such as "holds@9 timeout". */
    MadeUpBatch outcomes(String outcomes) {
        for (String outcome : outcomes.split(" ", -1)) {
            String[] parts = outcome.split("@", -1);
            Result result = switch (parts[0]) {
                case "holds" -> Result.holds("");
                case "violated" -> violated();
                default -> Result.unknown(Reason.valueOf(parts[0].toUpperCase(Locale.ROOT)), "");
            };
            add("a", result, parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
        }
        return this;
    }

    static Result violated() {
        return Result.violated(Json.read("{\"violation\": \"\"}", Trace.class));
    }

    /** As the first releases stored it, without a property or an engine. */
    MadeUpBatch rejected(String name) {
        InputError error = new InputError(name, 0, "no such file");
        results.add(new Ended(new RejectedTask(name, error), TaskEnd.refused(error)));
        return this;
    }

    MadeUpBatch add(String name, Result result, double seconds) {
        Task task = new Task(
                name,
                new ProgramSource(List.of("a.c"), List.of(), defines, DataModel.LP64),
                new Query(Property.ASSERTION, false, engine, options),
                new Limits(10_000, 1L << 30, runner),
                expected,
                name.equals("gauge") ? Map.of("role", "reference") : Map.of(),
                null);
        results.add(new Ended(task, end(result, seconds)));
        return this;
    }

    TaskEnd end(Result result, double seconds) {
        boolean external = engine.startsWith("external:");
        Platform platform = new Platform(
                host,
                cpu,
                2,
                "os",
                external ? Platform.NO_JVM : "jvm",
                "z3",
                "0",
                Platform.Meter.PROC,
                runner,
                external ? null : build);
        return new TaskEnd(
                Answer.of(result.plusStats(stats)),
                new Usage(seconds + waitedSeconds, seconds, 0, megabytes << 20, loadSeconds, 0),
                1,
                List.of(platform),
                steadyCounters,
                null,
                spread);
    }
}
