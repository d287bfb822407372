package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.trace.Move;
import java.util.ArrayList;
import java.util.List;

/** Turns an order of transitions, with the values that a solver found, into moves for the interpreter. */
public final class ScheduleBuilder {
    private final UnrolledProgram program;
    private final Assignment values;
    private final int[] cursors;
    private final int[] numbers;
    private final List<Move> moves = new ArrayList<>();
    private int created = 1;

    public ScheduleBuilder(UnrolledProgram program, Assignment values) {
        this.program = program;
        this.values = values;
        cursors = new int[program.threads().size()];
        numbers = new int[cursors.length];
    }

    /** Adds a transition's moves, after the private ones that lead up to it. */
    public void take(Transition transition) {
        List<GuardedMove> own = program.moves().get(transition.thread());
        int end = own.size();
        while (end > 0
                && !(own.get(end - 1).transition() == transition.index()
                        && values.isTrue(own.get(end - 1).guard()))) {
            end--;
        }
        advance(transition.thread(), end);
    }

    /** Adds moves of the thread until the first {@code count} of them are dealt with. */
    public void advance(int thread, int count) {
        for (; cursors[thread] < count; cursors[thread]++) {
            GuardedMove move = program.moves().get(thread).get(cursors[thread]);
            if (move.value() != null && values.isTrue(move.guard())) {
                moves.add(new Move(numbers[thread], values.value(move.value())));
                if (move.created() >= 0) {
                    numbers[move.created()] = created++;
                }
            }
        }
    }

    /** The number that the interpreter gives to an unrolled thread. */
    public int numberOf(int thread) {
        return numbers[thread];
    }

    public List<Move> moves() {
        return List.copyOf(moves);
    }
}
