package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.JmhStore;

/** Compares what is in a store. */
public final class Comparisons {
    private final BatchReader batches;
    private final JmhStore jmh;

    public Comparisons(Database database) {
        this.batches = new BatchReader(database);
        this.jmh = new JmhStore(database);
    }

    public Comparison of(BatchStatus base, BatchStatus candidate, Thresholds thresholds) {
        return new BatchComparison(runs(base), runs(candidate), thresholds)
                .between(Comparison.Side.of(base), Comparison.Side.of(candidate));
    }

    public Comparison of(JmhRun base, JmhRun candidate, Thresholds thresholds) {
        return new JmhComparison(file(base), file(candidate), thresholds)
                .between(Comparison.Side.of(base), Comparison.Side.of(candidate));
    }

    private BatchRuns runs(BatchStatus batch) {
        BatchRuns runs = new BatchRuns();
        batches.forEachResult(batch.id(), runs::add);
        return runs;
    }

    private JmhFile file(JmhRun run) {
        return new JmhFile(jmh.results(run.id()).orElseThrow());
    }
}
