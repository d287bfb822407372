package dev.heddle.engine.mat;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Steps 1 to 3 of the paper's Figure 3: the conflicts between steps, without those that can never be neighbours. */
final class Dependencies {
    private static final int MAX_STEPS = 10_000;

    /** One transition's use of a cell; only an access has locks that can keep it apart from another. */
    private record Use(Step step, boolean writes, LockHistories.@Nullable Locks locks) {}

    private final Steps steps;
    private final ForkJoinOrder order;
    private final Map<Step, Map<Integer, BitSet>> conflicts = new HashMap<>();
    private final List<Cell> contested = new ArrayList<>();

    Dependencies(UnrolledProgram program, Deadline deadline) {
        steps = new Steps(program);
        if (steps.all().count() > MAX_STEPS) {
            throw new TooLargeException("it has more than " + MAX_STEPS + " shared accesses");
        }
        Paths paths = new Paths();
        order = new ForkJoinOrder(steps, paths);
        order.edges().forEach(edge -> add(edge.from(), edge.to()));
        Map<Transition, LockHistories.Locks> locks = LockHistories.of(steps, paths, deadline);
        ListMultimap<Cell, Use> uses =
                MultimapBuilder.linkedHashKeys().arrayListValues().build();
        for (Step step : order.sorted()) {
            for (Transition transition : step.transitions()) {
                for (Touch touch : transition.touches()) {
                    uses.put(touch.cell(), new Use(step, !touch.writes().isFalse(), locks.get(transition)));
                }
            }
        }
        uses.keySet().forEach(cell -> findConflicts(cell, List.copyOf(uses.get(cell)), deadline));
    }

    Steps steps() {
        return steps;
    }

    ForkJoinOrder order() {
        return order;
    }

    /** The cells whose conflicting accesses starts and joins do not put in order. */
    List<Cell> contestedCells() {
        return Collections.unmodifiableList(contested);
    }

    /** The steps of another thread that conflict with the step, or have an edge of the fork/join order with it. */
    BitSet conflictsOf(Step step, int thread) {
        return conflicts.getOrDefault(step, Map.of()).getOrDefault(thread, new BitSet());
    }

    private void findConflicts(Cell cell, List<Use> uses, Deadline deadline) {
        boolean isContested = false;
        for (int index = 0; index < uses.size(); index++) {
            deadline.check();
            Use one = uses.get(index);
            for (Use other : uses.subList(0, index)) {
                if (one.step().thread() != other.step().thread()
                        && (one.writes() || other.writes())
                        && order.areConcurrent(one.step(), other.step())) {
                    isContested = true;
                    if (one.locks() == null
                            || other.locks() == null
                            || !one.locks().keepApart(other.locks())) {
                        add(one.step(), other.step());
                    }
                }
            }
        }
        if (isContested) {
            contested.add(cell);
        }
    }

    private void add(Step one, Step other) {
        row(one, other.thread()).set(other.index());
        row(other, one.thread()).set(one.index());
    }

    private BitSet row(Step step, int thread) {
        return conflicts
                .computeIfAbsent(step, unused -> new HashMap<>())
                .computeIfAbsent(thread, unused -> new BitSet());
    }
}
