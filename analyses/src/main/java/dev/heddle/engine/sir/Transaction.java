package dev.heddle.engine.sir;

import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive transitions of one thread that run without a context switch.
 *
 * @param end the index after its last transition in the whole thread; it starts where the one before it ends
 * @param steps those of its transitions that matter
 */
record Transaction(int thread, int end, List<Transition> steps) {
    static List<Transition> stepsOf(List<Transaction> thread) {
        return thread.stream()
                .flatMap(transaction -> transaction.steps.stream())
                .toList();
    }

    Stream<Touch> touches() {
        return steps.stream().flatMap(step -> step.touches().stream());
    }

    Transaction withSteps(List<Transition> replacement) {
        return new Transaction(thread, end, replacement);
    }

    Transaction then(Transaction next) {
        return next.withSteps(Stream.concat(steps.stream(), next.steps.stream()).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transaction that && thread == that.thread && end == that.end;
    }

    @Override
    public int hashCode() {
        return 8191 * thread + end;
    }
}
