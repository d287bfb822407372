package dev.heddle.engine.pa.threads;

import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.model.skeleton.AtomicSet;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways in which a thread can touch each cell, whatever their order. It shows which queries are worth asking. */
public final class Footprint {

    private record Visit(int routine, String unit) {}

    private final Map<AtomicSet.Cell, Set<RuleLabel>> actions = new HashMap<>();

    /** Only the units of the focus matter here. */
    public Footprint(Skeleton skeleton, int thread, Focus focus) {
        Set<Visit> seen = new HashSet<>();
        Deque<Visit> open = new ArrayDeque<>(
                List.of(new Visit(skeleton.threads().get(thread).routine(), "")));
        while (!open.isEmpty()) {
            Visit visit = open.pop();
            Routine routine = skeleton.routines().get(visit.routine());
            String unit = focus.unitInside(routine, visit.unit());
            for (Routine.Node node : seen.add(visit) ? routine.nodes() : List.<Routine.Node>of()) {
                if (node.operation() instanceof Operation.Call call) {
                    call.routines().forEach(callee -> open.push(new Visit(callee, unit)));
                } else if (node.operation() instanceof Operation.Access access) {
                    RuleLabel action = new RuleLabel(Focus.kindOf(access), 0, unit, access.unpublished());
                    access.cells()
                            .forEach(cell -> actions.computeIfAbsent(cell, unused -> new HashSet<>())
                                    .add(action));
                }
            }
        }
    }

    /** The thread's accesses of a cell; their subject says nothing. */
    public Set<RuleLabel> on(AtomicSet.Cell cell) {
        return actions.getOrDefault(cell, Set.of());
    }
}
