package dev.heddle.system.templates;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Location;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Threads that never get in each other's way, as one thread. Any fair schedule of them reaches the same failures, so
 * this takes the one whose invariants tend to be simplest: first all steps outside loops, then a round of each loop.
 */
public final class Lockstep {
    private static final int NOT_STARTED = -1;
    private static final int MAX_BLOCKS = 20_000;

    private final Templates templates;
    private final List<List<Integer>> states = new ArrayList<>();
    private final Map<List<Integer>, Integer> locations = new HashMap<>();
    private final List<Edge> blocks = new ArrayList<>();

    /** Some threads' blocks, one after the other, and where the threads then stand. */
    private record Round(Expression guard, Map<Variable, Expression> values, List<Integer> state) {}

    private Lockstep(Templates templates) {
        this.templates = templates;
    }

    /** Whether each thread exists once, waits only for the end of a child, and has no access that another contests. */
    public static boolean fits(Facts facts, Deadline deadline) {
        PointsTo pointsTo = facts.pointsTo();
        return pointsTo.threads().stream().noneMatch(AbstractThread::isRepeated)
                && pointsTo.points().allMatch(point -> isIndependent(pointsTo, point))
                && facts.contestedSites(deadline).isEmpty();
    }

    /**
     * The one template of a program that {@link #fits}.
     *
     * @throws TooLargeException if it would be too large
     */
    public static Templates of(Facts facts, Deadline deadline) {
        Lockstep product = new Lockstep(Templates.of(facts, Set.of(), Detail.LAST_ELEMENT, deadline));
        List<Integer> first =
                new ArrayList<>(Collections.nCopies(product.templates.all().size(), NOT_STARTED));
        first.set(0, 0);
        product.locationOf(first);
        for (int index = 0; index < product.states.size(); index++) {
            deadline.check();
            product.expand(product.states.get(index));
        }
        Template main = product.templates.all().get(0);
        SortedMap<Integer, Point> stations = new TreeMap<>();
        product.locations.values().forEach(location -> stations.put(location, main.station(0)));
        Location anywhere = new Location(Location.Kind.RUNNING, main.station(0).site());
        ThreadGraph graph = main.graph()
                .with(Collections.nCopies(Template.FAILED + product.states.size() + 1, anywhere), product.blocks);
        Template whole = new Template(main.thread(), towardsFailure(graph), stations, main.identity());
        return product.templates.with(List.of(whole), Set.of()).pruned(deadline);
    }

    private static boolean isIndependent(PointsTo pointsTo, Point point) {
        Effect effect = point.instruction().effect();
        if (point.instruction() instanceof Instruction.Join join) {
            List<AbstractThread> joined = pointsTo.threadsOf(pointsTo.value(point, join.handle()));
            return joined.size() == 1
                    && point.context().thread().equals(joined.get(0).parent());
        }
        return switch (effect.shared()) {
            case LOCK -> false;
            case MEMORY, THREAD -> effect.waits() == Effect.Wait.NEVER && !(effect.reads() && effect.writes());
            // In a template these neither wait nor tell a thread anything about the others.
            case NOTHING, CONDITION, THREAD_NUMBERS, SCHEDULER -> true;
        };
    }

    private void expand(List<Integer> state) {
        Map<Variable, Expression> known = new HashMap<>();
        templates.reminders().forEach(reminder -> known.put(reminder, Integers.ZERO));
        for (Template template : templates.all()) {
            int location = state.get(template.thread().id());
            if (template.running() != null) {
                boolean runs = location != NOT_STARTED && location != Template.ENDED;
                known.put(template.running(), Integers.of(runs ? Template.ONE_RUNS : Template.NONE_RUNS));
            }
        }
        List<Round> rounds = List.of(new Round(Logic.TRUE, known, state));
        List<Template> moving = moving(state, Substitution.of(known));
        for (Template template : moving) {
            rounds = rounds.stream().flatMap(round -> extend(round, template)).toList();
            if (blocks.size() + rounds.size() > MAX_BLOCKS) {
                throw new TooLargeException("its threads have more than " + MAX_BLOCKS + " ways to step together");
            }
        }
        for (Round round : moving.isEmpty() ? List.<Round>of() : rounds) {
            int target = round.state.contains(Template.FAILED) ? Template.FAILED : locationOf(round.state);
            blocks.add(new Edge(0, locationOf(state), target, round.guard, round.values, List.of()));
        }
    }

    /** A join begins its block, so a thread that waits for one has no block with a guard that can hold. */
    private List<Template> moving(List<Integer> state, Substitution known) {
        List<Template> ready = templates.all().stream()
                .filter(template -> blocksAt(template, state)
                        .anyMatch(block -> !known.apply(block.guard()).isFalse()))
                .toList();
        return ready.stream()
                .filter(template -> blocksAt(template, state)
                        .noneMatch(block -> template.graph()
                                .reachableFrom(List.of(block.target()))
                                .get(block.source())))
                .findFirst()
                .map(List::of)
                .orElse(ready);
    }

    private Stream<Round> extend(Round before, Template template) {
        Substitution current = Substitution.of(before.values);
        return blocksAt(template, before.state)
                .map(block -> {
                    Map<Variable, Expression> values = new HashMap<>(before.values);
                    block.assignments().forEach(set -> values.put(set.getKey(), current.apply(set.getValue())));
                    List<Integer> state = new ArrayList<>(before.state);
                    state.set(template.thread().id(), block.target());
                    Action.Spawns spawn = block.spawn();
                    if (spawn != null) {
                        state.set(spawn.template(), 0);
                    }
                    return new Round(Logic.and(before.guard, current.apply(block.guard())), values, state);
                })
                .filter(round -> !round.guard.isFalse());
    }

    private static Stream<Edge> blocksAt(Template template, List<Integer> state) {
        return template.graph().from(state.get(template.thread().id())).stream();
    }

    private static ThreadGraph towardsFailure(ThreadGraph graph) {
        Set<Integer> useful = Graphs.reachable(
                List.of(Template.FAILED),
                location -> graph.into(location).stream().map(Edge::source).toList());
        return graph.with(graph.edges().stream()
                .filter(block -> useful.contains(block.target()))
                .toList());
    }

    private int locationOf(List<Integer> state) {
        return locations.computeIfAbsent(state, unused -> {
            states.add(state);
            return states.size() == 1 ? 0 : Template.FAILED + states.size();
        });
    }
}
