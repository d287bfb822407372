package dev.heddle.engine.redcomp;

import dev.heddle.graph.DataFlow;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is sure at each location of a thread: the locks that it holds (section V-A), and which threads cannot be
 * running, as they have been joined or not yet started. The paper has no starts or joins.
 */
final class MustAnalysis {
    private final TransitionSystem system;
    private final List<List<Set<HeldLock>>> held = new ArrayList<>();
    private final List<List<Set<Integer>>> joined = new ArrayList<>();
    private final List<BitSet> afterOwnStart = new ArrayList<>();

    record HeldLock(Variable lock, boolean shared) {}

    MustAnalysis(TransitionSystem system) {
        this.system = system;
        for (ThreadGraph thread : system.threads()) {
            afterOwnStart.add(
                    thread.parent() < 0
                            ? new BitSet()
                            : system.thread(thread.parent()).afterStartOf(child -> child == thread.index()));
            held.add(onAllPaths(thread, Set.of(), MustAnalysis::changeLocks));
            joined.add(onAllPaths(thread, inherited(thread), MustAnalysis::addJoins));
        }
    }

    Set<HeldLock> locks(int thread, int location) {
        return held.get(thread).get(location);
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

    /** Whether two threads cannot hold these locks at once. */
    static boolean exclude(Set<HeldLock> one, Set<HeldLock> other) {
        return one.stream()
                .anyMatch(hold -> other.contains(new HeldLock(hold.lock(), false))
                        || (!hold.shared() && other.contains(new HeldLock(hold.lock(), true))));
    }

    private static void changeLocks(Edge edge, Set<HeldLock> locks) {
        for (Event event : edge.events()) {
            if (event.action() instanceof Action.Locks taken && event.when().isTrue()) {
                locks.add(new HeldLock(taken.lock(), taken.shared()));
            } else if (event.action() instanceof Action.Unlocks released) {
                locks.removeIf(hold -> hold.lock().equals(released.lock()));
            }
        }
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

    /** {@code after} changes a copy of what holds before an edge into what holds after it. */
    private static <T> List<Set<T>> onAllPaths(ThreadGraph thread, Set<T> initial, BiConsumer<Edge, Set<T>> after) {
        DataFlow<Integer, Set<T>> known = new DataFlow<>(
                Integer::compare,
                (one, other) -> one.stream().filter(other::contains).collect(Collectors.toSet()));
        known.reach(0, Set.copyOf(initial));
        known.solve((location, before) -> thread.from(location).forEach(edge -> {
            Set<T> arriving = new HashSet<>(before);
            after.accept(edge, arriving);
            known.reach(edge.target(), arriving);
        }));
        return IntStream.range(0, thread.locations().size())
                .mapToObj(location -> Objects.requireNonNullElse(known.at(location), Set.<T>of()))
                .toList();
    }
}
