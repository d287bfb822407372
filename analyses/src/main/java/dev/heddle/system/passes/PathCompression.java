package dev.heddle.system.passes;

import dev.heddle.limits.Deadline;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.Location;
import dev.heddle.system.Sink;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Joins single instructions into edges that each begin with the one step that other threads can notice. */
public final class PathCompression {
    private final TransitionSystem system;
    private final boolean tracksWaiters;
    private final Interference interference;
    private final Deadline deadline;

    public PathCompression(TransitionSystem system, boolean tracksWaiters, Deadline deadline) {
        this.system = system;
        this.tracksWaiters = tracksWaiters;
        this.deadline = deadline;
        interference = new Interference(system);
    }

    /** {@code isAtomic} says which locations of the thread lie inside atomic sections. */
    public ThreadGraph compress(ThreadGraph original, IntPredicate isAtomic) {
        BitSet cuts = new BitSet();
        cuts.set(0, Sink.COUNT + 1);
        for (int location = Sink.COUNT + 1; location < original.locations().size(); location++) {
            cuts.set(
                    location,
                    !isAtomic.test(location)
                            && original.from(location).stream().anyMatch(step -> isNoticed(step, isAtomic)));
        }
        BitSet heads = original.loopHeads(cuts);
        // A loop inside an atomic section is replaced by a stop at its head.
        List<Edge> steps = new ArrayList<>(original.edges());
        steps.removeIf(step ->
                step.target() == Sink.WAITING.location() || (heads.get(step.source()) && isAtomic.test(step.source())));
        heads.stream().forEach(head -> {
            if (isAtomic.test(head)) {
                Event stop = new Event(
                        original.location(head).site(),
                        Logic.TRUE,
                        new Action.Stops("a loop inside an atomic section"));
                steps.add(new Edge(
                        original.index(),
                        head,
                        Sink.UNSUPPORTED_IN_SECTION.location(),
                        Logic.TRUE,
                        Map.of(),
                        List.of(stop)));
            } else {
                cuts.set(head);
            }
        });
        return finish(original, original.with(steps).contracted(cuts, deadline), cuts);
    }

    private ThreadGraph finish(ThreadGraph original, ThreadGraph thread, BitSet cuts) {
        List<Location> locations = new ArrayList<>(thread.locations());
        cuts.stream().forEach(source -> {
            Expression blocked = Logic.any(original.from(source).stream()
                    .filter(step -> tracksWaiters && step.target() == Sink.WAITING.location())
                    .map(Edge::guard)
                    .toList());
            Location old = thread.location(source);
            List<Event> ahead = new ArrayList<>(old.ahead());
            while (!ahead.isEmpty() && !(ahead.get(ahead.size() - 1).action() instanceof Action.Touches)) {
                ahead.remove(ahead.size() - 1);
            }
            locations.set(source, new Location(old.kind(), old.site(), blocked, List.copyOf(ahead)));
        });
        List<Edge> edges =
                thread.edges().stream().map(PathCompression::withoutHalfSection).toList();
        return thread.with(locations, edges).compacted();
    }

    /** Starts and ends only ever let others go on, so they can be made as early as possible. */
    private boolean isNoticed(Edge step, IntPredicate isAtomic) {
        if (step.target() == Sink.WAITING.location() || isAtomic.test(step.target())) {
            return true;
        } else if (interference.isAlone(step.thread(), step.source())) {
            return false;
        }
        boolean startsOrEnds = step.target() == Sink.ENDED.location() || step.has(Action.Starts.class);
        return step.has(Action.Touches.class)
                || step.reads().stream().anyMatch(variable -> interference.isForeign(step.thread(), variable))
                || (!startsOrEnds && step.updates().keySet().stream().anyMatch(system::isShared));
    }

    /** Others must not see a part of an atomic section, so a thread that stops in one has done nothing. */
    private static Edge withoutHalfSection(Edge edge) {
        if (edge.target() != Sink.BOUND_IN_SECTION.location()
                && edge.target() != Sink.UNSUPPORTED_IN_SECTION.location()) {
            return edge;
        }
        List<Event> remarks = edge.events().stream()
                .filter(event ->
                        event.action() instanceof Action.Stops || event.action() instanceof Action.Approximates)
                .toList();
        return new Edge(edge.thread(), edge.source(), edge.target(), edge.guard(), Map.of(), remarks);
    }
}
