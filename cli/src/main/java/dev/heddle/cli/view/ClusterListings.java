package dev.heddle.cli.view;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.LogEntry;
import dev.heddle.coordinator.batch.WorkerStatus;
import dev.heddle.worker.external.Declared;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables of a coordinator's workers, batches and logs. */
public final class ClusterListings {
    private ClusterListings() {}

    /** A row for each busy slot, and one for a worker's idle slots. */
    public static List<String> workers(List<WorkerStatus> workers) {
        if (workers.isEmpty()) {
            return List.of("No worker has joined.");
        }
        return Listings.table(
                List.of("worker", "slots", "external engines", "since", "batch", "task", "job", "running"),
                workers.stream().flatMap(ClusterListings::rows));
    }

    private static Stream<List<String>> rows(WorkerStatus worker) {
        List<List<String>> slots = new ArrayList<>();
        for (WorkerStatus.RunningJob job : worker.running()) {
            slots.add(Listings.row(
                    Instant.parse(job.since()).truncatedTo(ChronoUnit.SECONDS),
                    job.batch(),
                    job.task(),
                    job.job(),
                    job.engine() + " on " + job.name() + (job.label().isEmpty() ? "" : ": " + job.label())));
        }
        int idle = worker.slots() - slots.size();
        if (idle > 0 || slots.isEmpty()) {
            slots.add(Listings.row("", "", "", "", Text.count(Math.max(0, idle), "idle slot")));
        }
        List<String> own = Listings.row(
                worker.name(),
                worker.draining() ? "draining" : worker.slots(),
                worker.engines().stream().map(Declared::title).collect(Collectors.joining(", ")));
        return IntStream.range(0, slots.size())
                .mapToObj(index -> Stream.concat(
                                (index == 0 ? own : List.of("", "", "")).stream(), slots.get(index).stream())
                        .toList());
    }

    public static List<String> batches(List<BatchStatus> batches) {
        return Listings.table(
                List.of(
                        "batch",
                        "stored",
                        "state",
                        "tasks",
                        "holds",
                        "violated",
                        "unknown",
                        "errors",
                        "wrong",
                        "label",
                        "commit",
                        "name"),
                batches.stream()
                        .map(batch -> Listings.row(
                                batch.id() + (batch.baseline() ? " (baseline)" : ""),
                                Listings.minute(batch.createdAt()),
                                batch.state() == BatchStatus.State.RUNNING
                                        ? "running"
                                        : batch.cancelled() ? "cancelled" : "done",
                                batch.tasks(),
                                batch.counts().holds(),
                                batch.counts().violated(),
                                batch.counts().unknown(),
                                batch.counts().errors(),
                                batch.counts().wrong(),
                                batch.label(),
                                batch.commit(),
                                batch.name())));
    }

    public static List<String> logs(List<LogEntry> logs) {
        return Listings.table(
                List.of("job", "bytes", "left out", "name"),
                logs.stream().map(log -> Listings.row(log.job(), log.bytes(), log.omittedBytes(), log.name())));
    }
}
