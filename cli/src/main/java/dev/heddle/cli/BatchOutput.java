package dev.heddle.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.cli.client.ApiClient;
import dev.heddle.cli.view.ResultTable;
import dev.heddle.cli.view.StatusLine;
import dev.heddle.cli.view.Terminal;
import dev.heddle.cli.view.Text;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Follows a batch, and prints its results as a table or as JSON. */
final class BatchOutput {
    private static final Duration REFRESH = Duration.ofMillis(500);

    private final ApiClient api;
    private final Terminal terminal;
    private final boolean json;

    BatchOutput(ApiClient api, Terminal terminal, boolean json) {
        this.api = api;
        this.terminal = terminal;
        this.json = json;
    }

    static int exitCode(BatchStatus batch) {
        if (batch.counts().wrong() > 0) {
            return ExitCode.WRONG_VERDICT;
        }
        if (batch.counts().errors() > 0) {
            return ExitCode.BAD_INPUT;
        }
        return batch.cancelled() ? ExitCode.UNKNOWN : ExitCode.OK;
    }

    int exitCode(BatchStatus batch, FailOnOption failOn) throws IOException, InterruptedException {
        return exitCode(batch, batch.counts(), failOn);
    }

    int exitCode(BatchStatus batch, Counts counts, FailOnOption failOn) throws IOException, InterruptedException {
        InconclusiveTasks tasks = new InconclusiveTasks();
        if (failOn.has(FailOnOption.Condition.INCONCLUSIVE)) {
            api.forEachResult(batch.id(), tasks::add);
        }
        List<String> inconclusive = tasks.keys();
        inconclusive.forEach(key -> terminal.note("inconclusive: " + key));
        return failOn.exitCode(exitCode(batch), counts, !inconclusive.isEmpty());
    }

    void printId(BatchStatus batch) {
        terminal.print(List.of(json ? Json.text(Json.object().put("id", batch.id())) : batch.id()));
    }

    BatchStatus awaitEnd(BatchStatus submitted) throws IOException, InterruptedException {
        terminal.note("batch " + submitted.id() + ": " + Text.count(submitted.tasks(), "task"));
        BatchStatus batch = submitted;
        try (StatusLine status = new StatusLine(terminal)) {
            while (batch.state() != BatchStatus.State.DONE) {
                status.show(batch.finished() + "/" + batch.tasks() + " tasks, " + Text.count(batch.jobs(), "job") + "; "
                        + (batch.waitingFor().isEmpty()
                                ? ResultTable.summary(batch.counts())
                                : "waiting for a worker that declares " + String.join(", ", batch.waitingFor())));
                batch = api.await(batch.id(), REFRESH);
            }
        }
        return batch;
    }

    /** In JSON, the results come after the fields of {@code head}. */
    void printResults(BatchStatus batch, ObjectNode head) throws IOException, InterruptedException {
        if (json) {
            printJson(batch, Json.text(head));
        } else {
            ResultTable table = new ResultTable(terminal.columns());
            AtomicBoolean fromPaper = new AtomicBoolean();
            api.forEachResult(batch.id(), result -> {
                table.add(result);
                fromPaper.compareAndSet(false, result.tags().containsKey("paper"));
            });
            List<String> lines = table.lines(batch);
            terminal.print(lines);
            if (fromPaper.get() && ReportCommand.printPapers(api, batch.id(), terminal)) {
                // The counts stay the last line.
                terminal.print(List.of("", lines.get(lines.size() - 1)));
            }
        }
    }

    /** Writes the results as they arrive, since all of them together may not fit in memory. */
    private void printJson(BatchStatus batch, String head) throws IOException, InterruptedException {
        terminal.json(head.substring(0, head.length() - 1) + ",\"results\":[");
        AtomicBoolean first = new AtomicBoolean(true);
        api.forEachResult(
                batch.id(), result -> terminal.json((first.getAndSet(false) ? "\n" : ",\n") + Json.text(result)));
        terminal.json("]}\n");
    }
}
