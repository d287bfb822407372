package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.external.Declared;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The version of each external engine that a batch runs: that of the first worker to get one of its jobs. */
final class VersionPins {
    private static final int PAGE = 1_000;

    private final OpenBatch batch;
    private final BatchReader store;
    private final Map<String, Declared> pins = new HashMap<>();
    private boolean recalled;

    VersionPins(OpenBatch batch, BatchReader store) {
        this.batch = batch;
        this.store = store;
        this.recalled = batch.jobs() == 0;
    }

    /** The engines that the batch can run among these. */
    Set<String> usable(Collection<Declared> declared) {
        return declared.stream()
                .filter(one -> pinned(one.engine()).orElse(one).equals(one))
                .map(Declared::engine)
                .collect(Collectors.toSet());
    }

    /** A worker with these engines has got a job of this one. */
    void pin(String engine, Collection<Declared> declared) {
        declared.stream().filter(one -> one.engine().equals(engine)).forEach(one -> pins.putIfAbsent(engine, one));
    }

    /** An engine that the batch waits for, with its version if only others are declared. */
    String describe(String engine, Collection<Declared> declared) {
        return declared.stream().anyMatch(one -> one.engine().equals(engine))
                ? pinned(engine).map(Declared::toString).orElse(engine)
                : engine;
    }

    private Optional<Declared> pinned(String engine) {
        if (!recalled) {
            recalled = true;
            recall();
        }
        return Optional.ofNullable(pins.get(engine));
    }

    /** After a restart, the jobs that have ended tell. */
    private void recall() {
        for (String after = "0"; after != null; ) {
            Page<JobSummary> page = store.jobs(batch.id(), null, Long.parseLong(after), PAGE);
            page.items().stream()
                    .flatMap(job -> Optional.ofNullable(job.platform()).flatMap(Declared::on).stream())
                    .forEach(one -> pins.putIfAbsent(one.engine(), one));
            after = page.next();
        }
    }
}
