package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.coordinator.report.Cell;
import dev.heddle.coordinator.report.Paper;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.compute.ResultSource;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskPlanner;
import dev.heddle.worker.task.TaskResult;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The papers' suites and their tables' definitions are separate files, which must agree. */
class PaperSuitesTest {
    private static List<PlannedTask> plan(String... flags) {
        Terminal terminal = Terminal.system();
        RunCommand command = new RunCommand(terminal);
        new CommandLine(command)
                .parseArgs(Stream.concat(Stream.of("../bench-suites/papers"), Stream.of(flags))
                        .toArray(String[]::new));
        LocalFiles disk = new LocalFiles();
        return command.suites.read(command.files, command.options, disk, terminal).requests().stream()
                .flatMap(request -> new TaskPlanner(disk).plan(request).stream())
                .toList();
    }

    /** As if every task had timed out, with one query. */
    private static Report report(List<PlannedTask> tasks) {
        TaskEnd end = new TaskEnd(new Answer.Concluded(Result.unknown(Reason.TIMEOUT, "")), Usage.NONE, 1, List.of());
        ResultSource results = new ResultSource() {
            @Override
            public void forEachResult(Consumer<TaskResult> consumer) {
                IntStream.range(0, tasks.size())
                        .forEach(index -> consumer.accept(TaskResult.of(index + 1, tasks.get(index), end)));
            }

            @Override
            public void forEachJob(int task, Consumer<JobSummary> consumer) {
                consumer.accept(new JobSummary(
                        1,
                        task,
                        2,
                        1,
                        "query",
                        "",
                        "worker",
                        Verdict.UNKNOWN,
                        Reason.TIMEOUT,
                        null,
                        false,
                        "",
                        Map.of(),
                        Usage.NONE,
                        null,
                        0,
                        null));
            }
        };
        BatchStatus batch = new BatchStatus("b", null, BatchStatus.State.DONE, false, 0, 0, 0, Counts.ZERO, "", null);
        return Reports.compute(batch, results, Reports.Scope.WHOLE).only(List.of(Report.ALL_PAPERS));
    }

    private static Stream<Row> rows(Report report) {
        return report.tables().stream().flatMap(table -> table.rows().stream());
    }

    @Test
    void theSuitesHaveExactlyOneTaskForEachCell() {
        List<PlannedTask> tasks = plan();
        Report report = report(tasks);

        assertThat(report.papers()).extracting(Paper::id).containsExactly("causal", "mat", "pa", "redcomp", "sir");
        assertThat(report.papers()).flatMap(Paper::notes).noneMatch(note -> note.contains("several tasks"));
        assertThat(rows(report))
                .allSatisfy(row -> assertThat(row.cells()).as(row.name()).doesNotContain(Cell.NOT_RUN));
        assertThat(rows(report).map(Row::name))
                .containsAll(tasks.stream()
                        .map(task -> task.tags().getOrDefault("row", task.name()))
                        .toList());
    }

    @Test
    void theQuickProfileKeepsEveryRowAndShowsWhatItSkips() {
        Report quick = report(plan("--profile", "quick"));

        assertThat(rows(quick).map(Row::name))
                .containsExactlyElementsOf(rows(report(plan())).map(Row::name).toList());
        assertThat(rows(quick).flatMap(row -> row.cells().stream())).contains(Cell.NOT_RUN);
    }
}
