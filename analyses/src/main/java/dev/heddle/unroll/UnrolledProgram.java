package dev.heddle.unroll;

import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All runs of a program within some bounds. Runs that go beyond them reach a stop of kind {@code BOUND}.
 *
 * @param definitions constraints that give helper symbols their values; they rule out no run
 * @param helpers the value that those constraints give to each helper symbol
 * @param moves for each thread, what a {@link ScheduleBuilder} needs
 */
public record UnrolledProgram(
        Terms terms,
        List<UnrolledThread> threads,
        List<Cell> cells,
        List<Term> definitions,
        Map<Term, Term> helpers,
        List<List<GuardedMove>> moves) {
    /**
     * Unrolls a program.
     *
     * @throws TooLargeException if the result would be unusably large
     */
    public static UnrolledProgram of(Facts facts, Bounds bounds, Deadline deadline) {
        facts.expectPrecise();
        return new Unroller(facts, bounds, deadline).run();
    }

    public Stream<Transition> transitions() {
        return threads.stream().flatMap(thread -> thread.transitions().stream());
    }
}
