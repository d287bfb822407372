package dev.heddle.engine.sir;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows concurrent def-use chains backwards: from a use to the read that gave the value, and from that cell to its
 * writes in every thread. They start at the objectives and at whatever can stop a thread on its way to one of them.
 */
final class DefUseChains {
    private final Slice slice;
    private final Map<Term, Access> readers = new HashMap<>();
    private final ListMultimap<Cell, Access> writers = ArrayListMultimap.create();
    private final Map<Transition, Transition> steps = new HashMap<>();

    private final Set<Transition> neededSteps = new HashSet<>();
    private final Set<Cell> neededCells = new HashSet<>();
    private final Set<Cell> joined = new HashSet<>();
    private final BitSet neededTerms = new BitSet();
    private final Deque<Term> open = new ArrayDeque<>();

    /** For each thread, how many of its transactions have to be passed. */
    private final int[] passed;

    private record Access(Transition step, Touch touch) {}

    private DefUseChains(Slice slice) {
        this.slice = slice;
        passed = new int[slice.threads().size()];
        slice.steps().forEach(step -> {
            steps.put(step, step);
            for (Touch touch : step.touches()) {
                if (touch.before() != null) {
                    readers.put(touch.before(), new Access(step, touch));
                }
                if (!touch.writes().isFalse()) {
                    writers.put(touch.cell(), new Access(step, touch));
                }
            }
        });
    }

    /** The slice without the cells, reads and steps that no chain reaches. */
    static Slice relevantPart(Slice slice) {
        DefUseChains chains = new DefUseChains(slice);
        for (Objective objective : slice.objectives()) {
            objective.at().forEach(step -> chains.need(Objects.requireNonNull(chains.steps.get(step))));
            chains.open.add(objective.condition());
        }
        while (!chains.open.isEmpty()) {
            chains.open.pop().visitNew(chains.neededTerms, chains::use);
        }
        return slice.keeping(
                chains.neededSteps::contains,
                step -> Slice.rewritten(step, step.guard(), step.completes(), chains::relevantPart));
    }

    private @Nullable Touch relevantPart(Touch touch) {
        if (!neededCells.contains(touch.cell())) {
            return null;
        }
        return touch.before() == null || neededTerms.get(touch.before().id())
                ? touch
                : new Touch(touch.cell(), null, slice.terms().truth(false), touch.writes(), touch.after());
    }

    private void use(Term term) {
        Access read = readers.get(term);
        if (read == null) {
            return;
        }
        Cell cell = read.touch().cell();
        need(read.step());
        open.add(read.touch().reads());
        // A thread's own end comes too late for its beginning to see it.
        boolean seesEnd = read.step().role() != Transition.Role.BEGIN;
        boolean isNew = neededCells.add(cell);
        if (seesEnd ? joined.add(cell) : isNew) {
            open.add(cell.initial());
            for (Access write : writers.get(cell)) {
                if (seesEnd || write.step().role() != Transition.Role.END) {
                    need(write.step());
                    open.add(write.touch().writes());
                    open.add(write.touch().after());
                }
            }
        }
    }

    private void need(Transition step) {
        keep(step);
        List<Transaction> thread = slice.threads().get(step.thread());
        while (passed[step.thread()] == 0
                || thread.get(passed[step.thread()] - 1).end() <= step.index()) {
            thread.get(passed[step.thread()]++).steps().stream()
                    .filter(earlier -> !earlier.completes().isTrue())
                    .forEach(this::keep);
        }
    }

    private void keep(Transition step) {
        if (neededSteps.add(step)) {
            open.add(step.guard());
            open.add(step.completes());
        }
    }
}
