package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.ConfirmationStore;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.JmhStore;
import dev.heddle.coordinator.store.OpenBatch;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Compares what is in a store. Its methods throw {@link IllegalArgumentException} for an engine that a batch lacks. */
public final class Comparisons {
    private record Loaded(BatchRuns base, BatchRuns candidate) {}

    private final BatchReader batches;
    private final ConfirmationStore confirmations;
    private final JmhStore jmh;

    public Comparisons(Database database) {
        this.batches = new BatchReader(database);
        this.confirmations = new ConfirmationStore(database);
        this.jmh = new JmhStore(database);
    }

    /** With the runs of the batches that have confirmed it. */
    public Comparison of(Sides sides, Thresholds thresholds) {
        Loaded runs = load(sides);
        return judge(new BatchComparison(runs.base(), runs.candidate(), thresholds), sides, runs);
    }

    public Comparison of(JmhRun base, JmhRun candidate, Thresholds thresholds) {
        return new JmhComparison(file(base), file(candidate), thresholds)
                .between(Comparison.Side.of(base), Comparison.Side.of(candidate));
    }

    /**
     * Stores a batch that runs inconclusive tasks again, unless further runs can decide none.
     *
     * @param seconds about how long it may take on one slot
     */
    public Optional<OpenBatch> confirm(Sides sides, Thresholds thresholds, double seconds) {
        Loaded runs = load(sides);
        BatchComparison tasks = new BatchComparison(runs.base(), runs.candidate(), thresholds);
        RerunPlan plan = new RerunPlan(
                tasks,
                judge(tasks, sides, runs),
                sides.oneBatch(),
                runs.base().sharesBuildWith(runs.candidate()),
                seconds);
        return plan.reruns().isEmpty()
                ? Optional.empty()
                : Optional.of(new ConfirmingBatch(sides, plan.reruns(), confirmations).store());
    }

    private static Comparison judge(BatchComparison tasks, Sides sides, Loaded runs) {
        return tasks.between(
                Comparison.Side.of(sides.base(), runs.base()), Comparison.Side.of(sides.candidate(), runs.candidate()));
    }

    private Loaded load(Sides sides) {
        BatchRuns base = runs(sides.base(), sides, 0);
        BatchRuns candidate = runs(sides.candidate(), sides, 1);
        for (String batch : confirmations.done(sides.key())) {
            Map<Integer, ConfirmationStore.Original> originals = confirmations.originals(batch);
            batches.forEachResult(batch, result -> {
                ConfirmationStore.Original original = Objects.requireNonNull(originals.get(result.task()));
                // A rerun of the candidate may be pooled with its first runs; one of the base never is.
                (original.inBase() ? base : candidate).addRerun(original.task(), batch, result, !original.inBase());
            });
        }
        return new Loaded(base, candidate);
    }

    private BatchRuns runs(BatchStatus batch, Sides sides, int side) {
        EngineSelection selection = sides.engines().isEmpty() ? null : new EngineSelection(sides.engines(), side);
        if (selection != null && selection.needsSurvey()) {
            batches.forEachResult(batch.id(), selection::survey);
        }
        String engine = selection == null ? null : selection.engine();
        BatchRuns runs = new BatchRuns(batch.id(), selection);
        batches.forEachEnded(batch.id(), runs::add);
        if (engine != null && (!runs.engines().contains(engine) || runs.tasks().isEmpty())) {
            throw new IllegalArgumentException("the batch " + batch.id() + " has no task of the engine '" + engine
                    + "'; its engines are " + String.join(", ", runs.engines()));
        }
        return runs;
    }

    private JmhFile file(JmhRun run) {
        return new JmhFile(jmh.results(run.id()).orElseThrow());
    }
}
