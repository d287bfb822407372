package dev.heddle.system.templates;

import dev.heddle.facts.pointers.Point;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.system.Action;
import dev.heddle.system.Composition;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.Location;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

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
                new Location(Location.Kind.RUNNING, steps.nodes.get(0).point().site(), Logic.FALSE, List.of());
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
        List<Block> blocks = new ArrayList<>();
        List<Touch> touches = new ArrayList<>();
        cuts.stream().filter(cut -> cut == 0 || cut >= StepGraph.FIRST_NODE).forEach(source -> {
            stations.put(
                    source, steps.node(Math.max(source, StepGraph.FIRST_NODE)).point());
            Composition composition = new Composition(graph, source, cuts, deadline);
            composition.edges().forEach(edge -> blocks.add(blockOf(edge)));
            composition.events().forEach(event -> touches.add(touchOf(source, event)));
        });
        Template.Identity identity = steps.vocabulary.starts().identityOf(steps.thread);
        return new Template(steps.thread, stations, blocks, touches, identity).with(blocks, touches);
    }

    private BitSet cuts() {
        BitSet cuts = new BitSet();
        cuts.set(0, StepGraph.FIRST_NODE);
        for (int location = StepGraph.FIRST_NODE; location < graph.locations().size(); location++) {
            StepGraph.Node node = steps.node(location);
            boolean joins = node.atomicDepth() == 0 && node.point().instruction() instanceof Instruction.Join;
            cuts.set(location, joins || node.started() != null || (steps.isWatched(node) && !StepGraph.isAtomic(node)));
        }
        cuts.or(graph.loopHeads(cuts));
        BitSet committed = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(StepGraph.FIRST_NODE, graph.locations().size())
                .filter(location -> commits(steps.node(location)))
                .forEach(open::add);
        while (!open.isEmpty()) {
            for (Edge edge : graph.from(open.pop())) {
                int next = edge.target();
                if (cuts.get(next) || committed.get(next)) {
                    continue;
                }
                if (needsOwnBlock(steps.node(next))) {
                    cuts.set(next);
                } else {
                    committed.set(next);
                    open.push(next);
                }
            }
        }
        return cuts;
    }

    /** Whether other threads can notice the step at once, so that the block can no longer wait for them. */
    private boolean commits(StepGraph.Node node) {
        return node.atomicDepth() > 0 || isContested(node) || node.point().instruction() instanceof Instruction.Release;
    }

    private boolean needsOwnBlock(StepGraph.Node node) {
        Instruction instruction = node.point().instruction();
        return node.atomicDepth() == 0
                && (isContested(node)
                        || instruction instanceof Instruction.Acquire
                        || instruction instanceof Instruction.TryAcquire);
    }

    private boolean isContested(StepGraph.Node node) {
        Instruction instruction = node.point().instruction();
        return (instruction instanceof Instruction.AtomicBegin && !steps.contested.isEmpty())
                || instruction instanceof Instruction.Update
                || steps.contested.contains(node.point().site());
    }

    private Block blockOf(Edge edge) {
        Starts.Child child = edge.target() < StepGraph.FIRST_NODE
                ? null
                : steps.node(edge.target()).started();
        Block.Spawn spawn = null;
        if (child != null) {
            Map<Variable, Expression> locals = new HashMap<>(child.locals());
            locals.put(steps.vocabulary.starts().argumentOf(child.thread()), steps.passed.value());
            spawn = new Block.Spawn(child.thread().id(), locals).map(Substitution.of(edge.updates()));
        }
        return new Block(edge.source(), edge.target(), edge.guard(), edge.updates(), spawn);
    }

    private Touch touchOf(int location, Event event) {
        Action.Touches action = (Action.Touches) event.action();
        Touch original = steps.touches.get(action.object());
        return new Touch(
                location,
                original.point(),
                original.atomic(),
                event.when(),
                original.address() == null ? null : action.offset(),
                original.bytes(),
                original.element(),
                action.input());
    }
}
