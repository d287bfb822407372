package dev.heddle.coordinator.schedule;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The numbers of a batch's tasks whose turn came when no free worker had their engine. */
final class ParkedTasks {
    private final Map<String, NavigableSet<Integer>> byEngine = new HashMap<>();
    private int size;

    void add(String engine, int task) {
        byEngine.computeIfAbsent(engine, first -> new TreeSet<>()).add(task);
        size++;
    }

    /** The earliest task of one of these engines. */
    Optional<Integer> first(Set<String> engines) {
        return engines.stream()
                .map(byEngine::get)
                .filter(Objects::nonNull)
                .map(NavigableSet::first)
                .min(Comparator.naturalOrder());
    }

    boolean remove(int task) {
        boolean found = byEngine.values().stream().anyMatch(tasks -> tasks.contains(task));
        if (found) {
            byEngine.values().forEach(tasks -> tasks.remove(task));
            byEngine.values().removeIf(Set::isEmpty);
            size--;
        }
        return found;
    }

    Set<String> engines() {
        return byEngine.keySet();
    }

    int sizeWithout(Set<String> engines) {
        return byEngine.entrySet().stream()
                .filter(entry -> !engines.contains(entry.getKey()))
                .mapToInt(entry -> entry.getValue().size())
                .sum();
    }

    int size() {
        return size;
    }

    void clear() {
        byEngine.clear();
        size = 0;
    }
}
