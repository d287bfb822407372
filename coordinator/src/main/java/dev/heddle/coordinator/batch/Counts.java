package dev.heddle.coordinator.batch;

import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;

/**
 * How a batch's finished tasks ended. Each is one of holds, violated, unknown and errors; a holds or violated one with
 * an expected verdict is also right or wrong.
 */
public record Counts(int holds, int violated, int unknown, int errors, int right, int wrong) {
    public static final Counts ZERO = new Counts(0, 0, 0, 0, 0, 0);

    public static Counts ofUnknown(int tasks) {
        return new Counts(0, 0, tasks, 0, 0, 0);
    }

    public static Counts of(TaskResult result) {
        return new Counts(
                one(result.verdict() == Verdict.HOLDS),
                one(result.verdict() == Verdict.VIOLATED),
                one(result.verdict() == Verdict.UNKNOWN),
                one(result.error() != null),
                one(result.judgement() == Judgement.RIGHT),
                one(result.judgement() == Judgement.WRONG));
    }

    public Counts plus(Counts other) {
        return new Counts(
                holds + other.holds,
                violated + other.violated,
                unknown + other.unknown,
                errors + other.errors,
                right + other.right,
                wrong + other.wrong);
    }

    public int finished() {
        return holds + violated + unknown + errors;
    }

    private static int one(boolean condition) {
        return condition ? 1 : 0;
    }
}
