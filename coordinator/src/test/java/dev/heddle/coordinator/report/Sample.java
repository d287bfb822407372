package dev.heddle.coordinator.report;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.compute.ResultSource;
import dev.heddle.coordinator.report.format.Format;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.solver.SolverName;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A batch of made-up results. */
final class Sample implements ResultSource {
    static final Result HOLDS = Result.holds("proved");
    static final Result VIOLATED = Result.violated(new Trace(
            "x == 1 fails",
            List.of("main", "idle", "worker"),
            List.of(
                    new Trace.Step(
                            0,
                            "src/a b.c",
                            3,
                            "start();",
                            List.of(new Event.Start("worker", 2, "work")),
                            List.of(),
                            null),
                    new Trace.Step(
                            2,
                            "src/a b.c",
                            7,
                            "x = 2;",
                            List.of(new Event.Write("x", "2")),
                            List.of(new Trace.Call("set", "src/a b.c", 7), new Trace.Call("work", "src/work.c", 12)),
                            null),
                    new Trace.Step(
                            0,
                            "src/a b.c",
                            4,
                            "assert(x == 1);",
                            List.of(new Event.Fail("x == 1 fails", null)),
                            List.of(),
                            null)),
            new Violation.Failure(List.of(new Violation.At(2, 0)))));
    static final Result TIMEOUT = Result.unknown(Reason.TIMEOUT, "the time limit was reached");

    private final List<TaskResult> results = new ArrayList<>();
    private final List<JobSummary> jobs = new ArrayList<>();
    private Map<String, String> tags = Map.of();
    private Integer repetition;
    private Verdict expected;
    private Property property = Property.ASSERTION;

    /** This and the next three hold for the results that follow. */
    Sample tagged(Map<String, String> others) {
        tags = others;
        return this;
    }

    Sample repetition(int number) {
        repetition = number;
        return this;
    }

    Sample expecting(Verdict verdict) {
        expected = verdict;
        return this;
    }

    Sample about(Property other) {
        property = other;
        return this;
    }

    /** The engine's name can have a solver or an ablation after a space. */
    Sample add(String name, String engine, Result result, double seconds) {
        List<String> words = engine.startsWith("external:") ? List.of(engine) : List.of(engine.split(" ", 2));
        String variant = words.size() > 1 ? words.get(1) : null;
        Options options = Stream.of(SolverName.values())
                .filter(solver -> solver.toString().equals(variant))
                .findFirst()
                .map(Options.DEFAULT::withSolver)
                .orElse(Options.DEFAULT.withAblation(variant));
        Task task = new Task(
                name,
                new ProgramSource(List.of("src/a b.c"), List.of(), List.of(), DataModel.LP64),
                new Query(property, false, words.get(0), options),
                Limits.DEFAULT,
                expected,
                tags,
                repetition);
        results.add(TaskResult.of(
                results.size() + 1, task, new TaskEnd(new Answer.Concluded(result), usage(seconds), 1, List.of())));
        return this;
    }

    Sample rejected(String name) {
        InputError error = new InputError(name, 0, "no such file");
        results.add(TaskResult.of(results.size() + 1, new RejectedTask(name, error), TaskEnd.refused(error)));
        return this;
    }

    /** A job of the last result; without seconds it never ran. */
    Sample query(int job, Result result, Double seconds) {
        return job(job, 1, "query", result, seconds);
    }

    /** A query that has used up its share of the time, with its second try and the job that joins that, numbered from {@code next}. */
    Sample queryTriedAgain(int job, double firstSeconds, int next, Result result, Double seconds) {
        return job(job, 1, "query", null, firstSeconds)
                .job(next, job, "again", result, seconds)
                .job(next + 1, job, "join", result, 0.0);
    }

    /** Without a result it has split. */
    private Sample job(int job, int parent, String kind, Result result, Double seconds) {
        jobs.add(new JobSummary(
                jobs.size(),
                results.size(),
                job,
                parent,
                kind,
                "pattern " + job,
                seconds == null ? null : "worker",
                result == null ? null : result.verdict(),
                result == null ? null : result.reason(),
                result == null ? Integer.valueOf(1) : null,
                false,
                "",
                Map.of(),
                seconds == null ? Usage.NONE : usage(seconds),
                null,
                0,
                null));
        return this;
    }

    Report report() {
        return report(Reports.Scope.WHOLE);
    }

    Report report(Reports.Scope scope) {
        String time = "2030-01-02T03:04:05Z";
        BatchStatus batch = new BatchStatus(
                "b1",
                results.isEmpty() ? null : results.get(0).name(),
                BatchStatus.State.DONE,
                false,
                results.size(),
                results.size(),
                0,
                Counts.ZERO,
                time,
                time);
        return Reports.compute(batch, this, scope);
    }

    Table table(String id) {
        return report().only(List.of(id)).tables().get(0);
    }

    Plot plot(String id) {
        return report().only(List.of(id)).plots().get(0);
    }

    String write(Format format) throws IOException {
        StringWriter out = new StringWriter();
        format.write(report(), this, Format.Layout.USUAL, out);
        return out.toString();
    }

    static Cell cell(Table table, String row, String column, Origin origin) {
        int index = table.columns().stream()
                .map(each -> each.id() + each.origin())
                .toList()
                .indexOf(column + origin);
        return row(table, row).cells().get(index);
    }

    static Row row(Table table, String name) {
        return table.rows().stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void forEachResult(Consumer<TaskResult> consumer) {
        results.forEach(consumer);
    }

    @Override
    public void forEachJob(int task, Consumer<JobSummary> consumer) {
        jobs.stream().filter(job -> job.task() == task).forEach(consumer);
    }

    private static Usage usage(double seconds) {
        return new Usage(seconds, seconds, 0, 100L << 20);
    }
}
