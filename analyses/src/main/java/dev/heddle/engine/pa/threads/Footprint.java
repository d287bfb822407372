package dev.heddle.engine.pa.threads;

import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.graph.Graphs;
import dev.heddle.model.skeleton.AtomicSet;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import java.util.ArrayList;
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
        Graphs.reachable(List.of(new Visit(skeleton.threads().get(thread).routine(), "")), visit -> {
            Routine routine = skeleton.routines().get(visit.routine());
            String unit = focus.unitInside(routine, visit.unit());
            List<Visit> callees = new ArrayList<>();
            for (Routine.Node node : routine.nodes()) {
                if (node.operation() instanceof Operation.Call call) {
                    call.routines().forEach(callee -> callees.add(new Visit(callee, unit)));
                } else if (node.operation() instanceof Operation.Access access) {
                    RuleLabel action = new RuleLabel(Focus.kindOf(access), 0, unit, access.unpublished());
                    access.cells()
                            .forEach(cell -> actions.computeIfAbsent(cell, unused -> new HashSet<>())
                                    .add(action));
                }
            }
            return callees;
        });
    }

    /** The thread's accesses of a cell; their subject says nothing. */
    public Set<RuleLabel> on(AtomicSet.Cell cell) {
        return actions.getOrDefault(cell, Set.of());
    }
}
