package dev.heddle.engine.mat;

import dev.heddle.limits.Deadline;
import dev.heddle.model.Operator;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The clock that travels with the token: how many steps each thread has made. A step can get the token only when the
 * clock says that it is its turn, which rules out cycles and two passes between one step and one thread.
 */
final class VectorClocks {
    private final Steps steps;
    private final List<Integer> threads;
    private final Terms terms;
    private final Map<Step, List<Term>> after = new HashMap<>();

    VectorClocks(Steps steps, Set<Step> receivers, Deadline deadline) {
        this.steps = steps;
        threads = steps.threads();
        terms = steps.program().terms();
        List<Term> zeros = IntStream.range(0, steps.program().threads().size())
                .mapToObj(thread -> count(thread, 0))
                .toList();
        for (int thread : threads) {
            List<Term> clock = zeros;
            for (Step step : steps.of(thread)) {
                deadline.check();
                clock = new ArrayList<>(clock);
                if (receivers.contains(step)) {
                    clock.replaceAll(known -> terms.symbol(known.bits()));
                }
                clock.set(thread, count(thread, step.index() + 1));
                after.put(step, clock);
            }
        }
    }

    /** The equations for the clock to go from the end of one step to the next step of the schedule. */
    List<Term> synchronize(Step from, Step to) {
        return threads.stream()
                .map(thread -> terms.equal(
                        after(from).get(thread),
                        thread == to.thread()
                                ? count(thread, to.index())
                                : after(to).get(thread)))
                .toList();
    }

    /** That a step comes after one of another thread. */
    Term isAfter(Step later, Step earlier) {
        return terms.apply(
                Operator.LESS,
                false,
                count(earlier.thread(), earlier.index()),
                after(later).get(earlier.thread()));
    }

    private List<Term> after(Step step) {
        return Objects.requireNonNull(after.get(step));
    }

    private Term count(int thread, int made) {
        return terms.constant(Math.max(2, Versions.bitsFor(steps.of(thread).size() + 1)), made);
    }
}
