package dev.heddle.engine.sir;

import dev.heddle.encoding.SchedulingRule;
import dev.heddle.encoding.TimeFrame;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.UnrolledProgram;
import dev.heddle.unroll.UnrolledThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Monotonic partial-order reduction, from section 6 of Kahlon, "Exploiting Schedule Insensitivity for Enhancing
 * Concurrent Program Verification": threads move in ascending order unless a dependency chain forces otherwise, which
 * leaves one schedule for each trace.
 */
final class MonotonicScheduler implements SchedulingRule {
    private final Terms terms;
    /** If present, only these conflicts extend a chain, which makes it a schedule-dependency chain. */
    private final @Nullable SensitivePairs filter;

    private final int threads;
    /**
     * Whether a dependency chain leads from one thread's last transition to another's. The diagonal says whether a
     * thread has moved: the paper's chain variable is 0 where it has not.
     */
    private Term[][] chain;

    private final List<Map<Cell, Term>> lastReads = new ArrayList<>();
    private final List<Map<Cell, Term>> lastWrites = new ArrayList<>();
    private final List<Set<Cell>> cellsOf = new ArrayList<>();

    MonotonicScheduler(UnrolledProgram program) {
        this(program.terms(), program.threads(), null);
    }

    MonotonicScheduler(Terms terms, List<UnrolledThread> unrolled, @Nullable SensitivePairs filter) {
        this.terms = terms;
        this.filter = filter;
        threads = unrolled.size();
        chain = new Term[threads][threads];
        for (int thread = 0; thread < threads; thread++) {
            Arrays.fill(chain[thread], terms.truth(false));
            lastReads.add(new LinkedHashMap<>());
            lastWrites.add(new LinkedHashMap<>());
            cellsOf.add(unrolled.get(thread).transitions().stream()
                    .flatMap(transition -> transition.touches().stream().map(Touch::cell))
                    .collect(Collectors.toCollection(LinkedHashSet::new)));
        }
    }

    @Override
    public List<Term> constrain(TimeFrame frame) {
        List<Term> dependent = IntStream.range(0, threads)
                .mapToObj(thread -> dependsOnLastOf(thread, frame))
                .toList();
        List<Term> constraints = new ArrayList<>();
        Term[][] next = new Term[threads][threads];
        for (int from = 0; from < threads; from++) {
            Term moved = chain[from][from];
            Term reachesThisStep = chainToThisStep(from, dependent);
            Term reachesLowerThread = terms.truth(false);
            for (int to = 0; to < threads; to++) {
                Term selected = frame.selected().get(to);
                if (to < from) {
                    constraints.add(
                            terms.implies(terms.and(selected, moved), terms.or(reachesThisStep, reachesLowerThread)));
                    reachesLowerThread = terms.or(reachesLowerThread, chain[from][to]);
                }
                next[from][to] = from == to
                        ? terms.or(selected, moved)
                        : terms.choose(
                                selected,
                                reachesThisStep,
                                terms.and(terms.not(frame.selected().get(from)), chain[from][to]));
            }
        }
        chain = next;
        if (filter != null) {
            filter.pass(frame);
        }
        for (int thread = 0; thread < threads; thread++) {
            remember(thread, frame, frame.reads(), lastReads.get(thread));
            remember(thread, frame, frame.writes(), lastWrites.get(thread));
        }
        return constraints;
    }

    private Term dependsOnLastOf(int thread, TimeFrame frame) {
        List<Term> conflicts = new ArrayList<>();
        lastReads.get(thread).forEach((cell, read) -> conflicts.add(terms.and(read, in(frame.writes(), cell))));
        lastWrites
                .get(thread)
                .forEach((cell, written) ->
                        conflicts.add(terms.and(written, terms.or(in(frame.reads(), cell), in(frame.writes(), cell)))));
        Term conflict = terms.any(conflicts);
        return terms.or(
                frame.selected().get(thread),
                filter == null ? conflict : terms.and(conflict, filter.withLastOf(thread, frame)));
    }

    private Term chainToThisStep(int from, List<Term> dependent) {
        return terms.any(IntStream.range(0, threads)
                .mapToObj(via -> terms.and(chain[from][via], dependent.get(via)))
                .toList());
    }

    private void remember(int thread, TimeFrame frame, Map<Cell, Term> now, Map<Cell, Term> last) {
        for (Cell cell : cellsOf.get(thread)) {
            last.put(cell, terms.choose(frame.selected().get(thread), in(now, cell), in(last, cell)));
        }
    }

    private Term in(Map<Cell, Term> flags, Cell cell) {
        return flags.getOrDefault(cell, terms.truth(false));
    }
}
