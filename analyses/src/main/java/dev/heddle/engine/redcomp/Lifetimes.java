package dev.heddle.engine.redcomp;

import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which threads cannot be running, as they have been joined or not yet started. The paper has no starts or joins. */
final class Lifetimes {
    private final TransitionSystem system;
    private final List<List<Set<Integer>>> joined = new ArrayList<>();
    private final List<BitSet> afterOwnStart = new ArrayList<>();

    Lifetimes(TransitionSystem system) {
        this.system = system;
        for (ThreadGraph thread : system.threads()) {
            afterOwnStart.add(
                    thread.parent() < 0
                            ? new BitSet()
                            : system.thread(thread.parent()).afterStartOf(child -> child == thread.index()));
            joined.add(MustFlow.solve(thread, inherited(thread), Lifetimes::addJoins));
        }
    }

    /** The threads that have ended whenever this one has been started and is at the location. */
    Set<Integer> joined(int thread, int location) {
        return joined.get(thread).get(location);
    }

    /** Whether the other is a descendant that cannot have been started while the thread is at the location. */
    boolean isUnstarted(int thread, int location, int other) {
        for (ThreadGraph line = system.thread(other); line.parent() >= 0; line = system.thread(line.parent())) {
            if (line.parent() == thread) {
                return !afterOwnStart.get(line.index()).get(location);
            }
        }
        return false;
    }

    static void addJoins(Edge edge, Set<Integer> ended) {
        for (Event event : edge.events()) {
            if (event.action() instanceof Action.Joins join && event.when().isTrue()) {
                ended.add(join.thread());
            }
        }
    }

    private Set<Integer> inherited(ThreadGraph thread) {
        Set<Integer> common = null;
        for (Edge edge : thread.parent() < 0
                ? List.<Edge>of()
                : system.thread(thread.parent()).edges()) {
            if (edge.events().stream().anyMatch(event -> event.action().equals(new Action.Starts(thread.index())))) {
                Set<Integer> ended = new HashSet<>(joined(edge.thread(), edge.source()));
                addJoins(edge, ended);
                ended.retainAll(common == null ? ended : common);
                common = ended;
            }
        }
        return common == null ? Set.of() : common;
    }
}
