package dev.heddle.coordinator.compare;

import dev.heddle.engine.Reason;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One task of a batch with the runs that count for it, of which there can be none. */
final class TaskRuns {
    private final PlannedTask definition;
    private final int number;
    private final boolean external;
    private final List<Run> runs = new ArrayList<>(1);
    private int repetitions;
    private boolean cancelled;

    /** Takes the number of its first repetition. */
    TaskRuns(PlannedTask definition, int number, boolean external) {
        this.definition = definition;
        this.number = number;
        this.external = external;
    }

    void add(String batch, TaskResult result) {
        Round round = new Round(batch, ++repetitions, false);
        cancelled |= Run.endedBy(Reason.CANCELLED, result);
        if (Run.counts(result)) {
            runs.add(Run.of(result, round));
        }
    }

    void addRerun(String batch, TaskResult result) {
        runs.add(Run.of(result, new Round(batch, Objects.requireNonNull(result.repetition()), true)));
    }

    PlannedTask definition() {
        return definition;
    }

    int number() {
        return number;
    }

    boolean external() {
        return external;
    }

    boolean ran() {
        return !runs.isEmpty();
    }

    /** Only if it {@link #ran}. */
    Runs runs() {
        return new Runs(runs);
    }

    boolean cancelled() {
        return cancelled;
    }

    /** In how many confirming batches it has run. */
    int looks() {
        return (int) runs.stream()
                .map(Run::round)
                .filter(Round::confirming)
                .map(Round::batch)
                .distinct()
                .count();
    }
}
