package dev.heddle.system.templates;

import dev.heddle.facts.pointers.Point;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.model.Mover;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.Location;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Joins steps into blocks by Lipton's reduction: a join and locks, then at most one access or atomic section that
 * another thread can get in the way of, then unlocks. Uncontested accesses can stand anywhere. A block also ends at a
 * loop's head, after a start, and before a plain access that may race.
 */
final class BlockBuilder {
    private final StepGraph steps;
    private final Deadline deadline;
    private final ThreadGraph graph;

    BlockBuilder(StepGraph steps, Deadline deadline) {
        this.steps = steps;
        this.deadline = deadline;
        Location anywhere =
                new Location(Location.Kind.RUNNING, steps.nodes.get(0).point().site());
        graph = new ThreadGraph(
                steps.thread.id(),
                Template.nameOf(steps.thread),
                -1,
                steps.argument,
                Collections.nCopies(StepGraph.FIRST_NODE + steps.nodes.size(), anywhere),
                steps.edges);
    }

    Template template() {
        BitSet cuts = cuts();
        SortedMap<Integer, Point> stations = new TreeMap<>();
        cuts.stream()
                .filter(cut -> cut == 0 || cut >= StepGraph.FIRST_NODE)
                .forEach(cut -> stations.put(
                        cut, steps.node(Math.max(cut, StepGraph.FIRST_NODE)).point()));
        ThreadGraph contracted = graph.contracted(cuts, deadline);
        List<Edge> blocks = contracted.edges().stream().map(this::blockOf).toList();
        Template.Identity identity = steps.vocabulary.starts.identityOf(steps.thread);
        return new Template(steps.thread, graph, stations, identity).with(contracted.with(blocks));
    }

    private BitSet cuts() {
        BitSet cuts = new BitSet();
        cuts.set(0, StepGraph.FIRST_NODE);
        for (int location = StepGraph.FIRST_NODE; location < graph.locations().size(); location++) {
            StepGraph.Node node = steps.node(location);
            boolean joins = node.control().atomicDepth() == 0 && node.point().instruction() instanceof Instruction.Join;
            cuts.set(location, joins || node.started() != null || (steps.isWatched(node) && !node.isAtomic()));
        }
        cuts.or(graph.loopHeads(cuts));
        graph.cutAfterCommits(
                cuts,
                edge -> edge.source() < StepGraph.FIRST_NODE ? Mover.BOTH : moverOf(steps.node(edge.source())),
                location -> false);
        return cuts;
    }

    private Mover moverOf(StepGraph.Node node) {
        if (node.control().atomicDepth() > 0) {
            return Effect.ATOMIC_END.mover();
        }
        // In a template a try-lock can fail at any time, so it tells no more than a lock does.
        Effect declared = node.point().instruction().effect();
        Effect effect = declared == Effect.TRY_ACQUIRE ? Effect.ACQUIRE : declared;
        return effect.mover()
                .ifContested(
                        switch (effect.shared()) {
                            case MEMORY ->
                                (effect.reads() && effect.writes())
                                        || steps.contested.contains(node.point().site());
                            case SCHEDULER -> !steps.contested.isEmpty();
                            case LOCK, THREAD -> true;
                            // Templates are for safety, and leave the numbers of threads open.
                            case NOTHING, CONDITION, THREAD_NUMBERS -> false;
                        });
    }

    /** Its accesses are kept at its location, so a block's only event is its start of a thread. */
    private Edge blockOf(Edge edge) {
        Starts.Child child = edge.target() < StepGraph.FIRST_NODE
                ? null
                : steps.node(edge.target()).started();
        if (child == null) {
            return edge.withEvents(List.of());
        }
        Map<Variable, Expression> locals = new HashMap<>(child.locals());
        locals.put(steps.vocabulary.starts.argumentOf(child.thread()), steps.passed.value());
        Action spawn = new Action.Spawns(child.thread().id(), locals).map(Substitution.of(edge.updates()));
        return edge.withEvents(
                List.of(new Event(steps.node(edge.target()).point().site(), Logic.TRUE, spawn)));
    }
}
