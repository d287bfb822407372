package dev.heddle.engine.redcomp;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.model.Effect;
import dev.heddle.model.Mover;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.Location;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Classifies edges (section V-A), by their effects and by the conflicts that no lock, start or join orders. */
final class MoverAnalysis {
    private final TransitionSystem system;
    private final MustAnalysis sure;

    /** The variables that threads only wait for, so that the direction of an edge says all about them. */
    private final Set<Variable> synchronizing = new HashSet<>();

    private final SetMultimap<Variable, Use> uses = HashMultimap.create();

    /** A thread reads or writes a variable when it leaves a location, by which time the {@code joined} have ended. */
    private record Use(int thread, int location, boolean writes, Set<Integer> joined) {}

    MoverAnalysis(TransitionSystem system) {
        this.system = system;
        sure = new MustAnalysis(system);
        system.threads().forEach(thread -> synchronizing.add(thread.status()));
        Set<Variable> allLocks =
                system.edges().flatMap(edge -> waitedFor(edge).stream()).collect(Collectors.toSet());
        synchronizing.addAll(allLocks);
        system.edges().forEach(edge -> {
            // A try-lock sees who holds a lock, which makes that lock a variable like any other.
            Set<Variable> seen = edge.reads();
            seen.retainAll(allLocks);
            seen.removeAll(waitedFor(edge));
            edge.events().forEach(event -> {
                if (event.action() instanceof Action.Locks taken && !taken.waits()) {
                    seen.add(taken.lock());
                }
            });
            synchronizing.removeAll(seen);
            usesOf(edge).forEach(uses::put);
        });
        for (ThreadGraph thread : system.threads()) {
            for (int index = 0; index < thread.locations().size(); index++) {
                Use use = new Use(thread.index(), index, false, sure.joined(thread.index(), index));
                for (Variable variable : Expression.variablesOf(observedAhead(thread.location(index)))) {
                    uses.put(variable, use);
                    if (allLocks.contains(variable)) {
                        synchronizing.remove(variable);
                    }
                }
            }
        }
    }

    Mover of(Edge edge) {
        boolean commutes = usesOf(edge).entrySet().stream()
                .filter(own -> !synchronizing.contains(own.getKey()))
                .noneMatch(own -> uses.get(own.getKey()).stream().anyMatch(other -> conflict(own.getValue(), other)));
        Mover mover = Effect.STORE.mover().ifContested(!commutes);
        if (edge.source() == 0 && edge.thread() != 0) {
            // A thread waits to be started as another waits for its end.
            mover = mover.and(Effect.JOIN.mover());
        }
        if (edge.updates().containsKey(system.thread(edge.thread()).status())) {
            mover = mover.and(Effect.EXIT_THREAD.mover());
        }
        return edge.events().stream()
                .map(event -> event.action().synchronization().mover())
                .reduce(mover, Mover::and);
    }

    private boolean conflict(Use one, Use other) {
        return one.thread() != other.thread()
                && (one.writes() || other.writes())
                && !MustAnalysis.exclude(
                        sure.locks(one.thread(), one.location()), sure.locks(other.thread(), other.location()))
                && mayRunDuring(one, other.thread())
                && mayRunDuring(other, one.thread());
    }

    private boolean mayRunDuring(Use use, int thread) {
        return !use.joined().contains(thread) && !sure.isUnstarted(use.thread(), use.location(), thread);
    }

    private Map<Variable, Use> usesOf(Edge edge) {
        Set<Integer> joined = new HashSet<>(sure.joined(edge.thread(), edge.source()));
        MustAnalysis.addJoins(edge, joined);
        Map<Variable, Use> own = new HashMap<>();
        edge.reads().forEach(variable -> own.put(variable, new Use(edge.thread(), edge.source(), false, joined)));
        edge.updates()
                .keySet()
                .forEach(variable -> own.put(variable, new Use(edge.thread(), edge.source(), true, joined)));
        own.keySet().removeIf(variable -> !system.isShared(variable));
        return own;
    }

    /** A race condition reads these, also where no edge does. */
    private static List<Expression> observedAhead(Location location) {
        return location.ahead().stream()
                .flatMap(event -> event.action() instanceof Action.Touches touch
                        ? Stream.of(event.when(), touch.offset(), touch.bytes())
                        : Stream.empty())
                .toList();
    }

    private static Set<Variable> waitedFor(Edge edge) {
        Set<Variable> waited = new HashSet<>();
        for (Event event : edge.events()) {
            if (event.action() instanceof Action.Locks taken) {
                waited.add(taken.lock());
            } else if (event.action() instanceof Action.Unlocks released) {
                waited.add(released.lock());
            }
        }
        return waited;
    }
}
