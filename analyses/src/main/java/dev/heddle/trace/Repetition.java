package dev.heddle.trace;

import dev.heddle.facts.Facts;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks that the moves of a lasso's loop can be made for ever. */
final class Repetition {
    /** Values that are no longer needed, and a long stretch of local instructions, can take some rounds to repeat. */
    private static final int MAX_ROUNDS = 2_000;

    private Repetition() {}

    /**
     * Makes the loop's moves until a state comes again. Values that cannot affect control are left out, so a counter
     * that nothing reads does not hide the repetition.
     *
     * @throws ReplayException if none does
     */
    static void check(Program program, Witness.OfLasso lasso, Deadline deadline) {
        Program relevant = Relevance.withoutIrrelevantData(Facts.of(program, deadline), deadline);
        Replay replay = Replay.silent(relevant, lasso, deadline);
        lasso.stem().forEach(replay::make);
        Set<Fingerprint> seen = new HashSet<>();
        while (seen.add(replay.state().fingerprint())) {
            if (seen.size() > MAX_ROUNDS) {
                throw new ReplayException("the loop does not come back to a state");
            }
            for (Move move : lasso.loop()) {
                if (replay.wakesSpuriously(move)) {
                    throw new ReplayException("the loop needs a spurious wake-up in each round");
                }
                replay.make(move);
            }
        }
    }

    /** The threads besides the looping ones that could move, or end the program. */
    static List<Integer> passedOver(Interpreter interpreter, State state, List<Integer> looping) {
        Interpreter silent = interpreter.withoutRecorder();
        return IntStream.range(0, state.threadCount())
                .filter(thread ->
                        !looping.contains(thread) && state.thread(thread).awaited() == 0)
                .filter(thread -> state.thread(thread).status() == ThreadState.Status.HALTED
                        || (state.canBeScheduled(thread)
                                && !(silent.step(state, thread, 0) instanceof StepResult.Blocked)))
                .boxed()
                .toList();
    }
}
