package dev.heddle.system;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the variables whose values can reach a guard or an event, and drops the updates of the others. */
final class Slicing {
    private final Set<Variable> shared = new HashSet<>();
    private final Set<Variable> neededShared = new HashSet<>();
    private final List<List<Set<Variable>>> live = new ArrayList<>();
    private final List<ThreadGraph> threads = new ArrayList<>();

    Slicing(List<ThreadGraph> original, Deadline deadline) {
        Set<Variable> seen = new HashSet<>();
        for (ThreadGraph thread : original) {
            thread.variables().stream().filter(variable -> !seen.add(variable)).forEach(shared::add);
            live.add(thread.locations().stream()
                    .<Set<Variable>>map(location -> new HashSet<>())
                    .toList());
        }
        for (int known = -1; known < neededShared.size(); ) {
            known = neededShared.size();
            original.forEach(thread -> propagate(thread, deadline));
        }
        for (ThreadGraph thread : original) {
            threads.add(thread.with(
                    thread.locations(),
                    thread.edges().stream().map(this::sliced).toList()));
        }
    }

    List<ThreadGraph> threads() {
        return List.copyOf(threads);
    }

    boolean isShared(Variable variable) {
        return shared.contains(variable);
    }

    Set<Variable> live(int thread, int location) {
        return Collections.unmodifiableSet(live.get(thread).get(location));
    }

    private Edge sliced(Edge edge) {
        Set<Variable> after = live.get(edge.thread()).get(edge.target());
        return edge.keeping(variable -> after.contains(variable) || neededShared.contains(variable));
    }

    private void propagate(ThreadGraph thread, Deadline deadline) {
        BitSet open = new BitSet();
        open.set(0, thread.locations().size());
        while (!open.isEmpty()) {
            deadline.check();
            int location = open.length() - 1;
            open.clear(location);
            Set<Variable> needed = thread.location(location).observed();
            for (Edge edge : thread.from(location)) {
                needed.addAll(sliced(edge).reads());
                live(thread.index(), edge.target()).stream()
                        .filter(variable -> !edge.updates().containsKey(variable))
                        .forEach(needed::add);
            }
            needed.stream().filter(shared::contains).forEach(neededShared::add);
            needed.removeIf(variable -> variable.input() || shared.contains(variable));
            if (live.get(thread.index()).get(location).addAll(needed)) {
                thread.into(location).forEach(edge -> open.set(edge.source()));
            }
        }
    }
}
