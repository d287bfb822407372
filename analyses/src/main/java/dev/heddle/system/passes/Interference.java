package dev.heddle.system.passes;

import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which variables other threads can change under a thread's feet. */
final class Interference {
    private final List<Set<Variable>> foreign = new ArrayList<>();
    private final BitSet afterFirstStart;

    Interference(TransitionSystem system) {
        afterFirstStart = system.thread(0).afterStartOf(child -> true);
        List<Set<Variable>> written = system.threads().stream()
                .map(thread -> writes(system, thread.edges().stream()))
                .toList();
        for (ThreadGraph thread : system.threads()) {
            List<Set<Variable>> byThread = new ArrayList<>(written);
            byThread.set(thread.index(), Set.of());
            // What an ancestor writes before it starts this line of threads is over by the time that this one runs.
            for (ThreadGraph child = thread; child.parent() >= 0; child = system.thread(child.parent())) {
                int index = child.index();
                ThreadGraph parent = system.thread(child.parent());
                BitSet later = parent.afterStartOf(started -> started == index);
                byThread.set(
                        parent.index(),
                        writes(system, parent.edges().stream().filter(edge -> later.get(edge.source()))));
            }
            foreign.add(byThread.stream().flatMap(Set::stream).collect(Collectors.toSet()));
        }
    }

    /** Whether it is the main thread before any start. */
    boolean isAlone(int thread, int location) {
        return thread == 0 && !afterFirstStart.get(location);
    }

    boolean isForeign(int thread, Variable variable) {
        return foreign.get(thread).contains(variable);
    }

    private static Set<Variable> writes(TransitionSystem system, Stream<Edge> edges) {
        return edges.flatMap(edge -> edge.updates().keySet().stream())
                .filter(system::isShared)
                .collect(Collectors.toSet());
    }
}
