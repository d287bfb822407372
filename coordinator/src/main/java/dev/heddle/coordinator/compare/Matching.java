package dev.heddle.coordinator.compare;

import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds each task of one batch in another. Tasks match by their keys. Where a batch has several tasks of one key, the
 * settings in which those differ must match too.
 */
final class Matching {
    record Match(String title, TaskRuns base, TaskRuns candidate) {
        Comparison.Subject subject() {
            return new Comparison.Subject(title, base.number(), candidate.number());
        }
    }

    record Single(String title, TaskRuns task) {}

    private record Identity(String key, Map<String, String> settings) {
        String title() {
            return settings.isEmpty() ? key : key + " | " + Facets.text(settings);
        }
    }

    private final List<Match> matches = new ArrayList<>();
    private final List<Single> onlyInBase = new ArrayList<>();
    private final List<Single> onlyInCandidate = new ArrayList<>();

    Matching(Collection<TaskRuns> base, Collection<TaskRuns> candidate) {
        Map<String, List<TaskRuns>> earlier = acceptedByKey(base);
        Map<String, List<TaskRuns>> later = acceptedByKey(candidate);
        Map<String, List<TaskRuns>> rejectedEarlier = rejectedByName(base);
        Map<String, List<TaskRuns>> rejectedLater = rejectedByName(candidate);
        Stream.concat(earlier.keySet().stream(), later.keySet().stream())
                .distinct()
                .forEach(key -> matchAccepted(
                        key,
                        earlier.getOrDefault(key, List.of()),
                        later.getOrDefault(key, List.of()),
                        rejectedEarlier,
                        rejectedLater));
        matchRejected(rejectedEarlier, rejectedLater);
    }

    List<Match> matches() {
        return matches;
    }

    List<Single> onlyInBase() {
        return onlyInBase;
    }

    List<Single> onlyInCandidate() {
        return onlyInCandidate;
    }

    private void matchAccepted(
            String key,
            List<TaskRuns> base,
            List<TaskRuns> candidate,
            Map<String, List<TaskRuns>> rejectedInBase,
            Map<String, List<TaskRuns>> rejectedInCandidate) {
        Set<String> telling = new TreeSet<>(varying(base));
        telling.addAll(varying(candidate));
        Map<Identity, TaskRuns> unmatched = new LinkedHashMap<>();
        for (TaskRuns task : candidate) {
            // Macros that are given twice or in another order make the same task of two definitions.
            if (unmatched.putIfAbsent(identity(key, task, telling), task) != null) {
                onlyInCandidate.add(new Single(identity(key, task, telling).title(), task));
            }
        }
        for (TaskRuns task : base) {
            Identity identity = identity(key, task, telling);
            Optional.ofNullable(unmatched.remove(identity))
                    .or(() -> standIn(task, rejectedInCandidate))
                    .ifPresentOrElse(
                            other -> matches.add(new Match(identity.title(), task, other)),
                            () -> onlyInBase.add(new Single(identity.title(), task)));
        }
        unmatched.forEach((identity, task) -> standIn(task, rejectedInBase)
                .ifPresentOrElse(
                        other -> matches.add(new Match(identity.title(), other, task)),
                        () -> onlyInCandidate.add(new Single(identity.title(), task))));
    }

    private void matchRejected(Map<String, List<TaskRuns>> base, Map<String, List<TaskRuns>> candidate) {
        Set<TaskRuns> used = new HashSet<>();
        matches.forEach(match -> used.addAll(List.of(match.base(), match.candidate())));
        Map<String, TaskRuns> unmatched = new LinkedHashMap<>();
        unused(candidate, used).forEach(task -> unmatched.put(task.definition().key(), task));
        for (TaskRuns task : unused(base, used)) {
            String key = task.definition().key();
            TaskRuns other = unmatched.remove(key);
            if (other == null) {
                onlyInBase.add(new Single(key, task));
            } else {
                matches.add(new Match(key, task, other));
            }
        }
        unmatched.forEach((key, task) -> onlyInCandidate.add(new Single(key, task)));
    }

    /** A rejected request stands for every task that it could have become. */
    private static Optional<TaskRuns> standIn(TaskRuns task, Map<String, List<TaskRuns>> rejected) {
        return rejected.getOrDefault(task.definition().name(), List.of()).stream()
                .filter(request -> ((RejectedTask) request.definition()).couldBe((Task) task.definition()))
                .findFirst();
    }

    private static Identity identity(String key, TaskRuns task, Set<String> telling) {
        return new Identity(key, telling.isEmpty() ? Map.of() : facets(task).among(telling));
    }

    private static Set<String> varying(List<TaskRuns> tasks) {
        return tasks.size() < 2
                ? Set.of()
                : Facets.varying(tasks.stream().map(Matching::facets).toList());
    }

    private static Facets facets(TaskRuns task) {
        return Facets.of((Task) task.definition());
    }

    private static List<TaskRuns> unused(Map<String, List<TaskRuns>> tasks, Set<TaskRuns> used) {
        return tasks.values().stream()
                .flatMap(List::stream)
                .filter(task -> !used.contains(task))
                .toList();
    }

    private static Map<String, List<TaskRuns>> acceptedByKey(Collection<TaskRuns> tasks) {
        return tasks.stream()
                .filter(task -> task.definition() instanceof Task)
                .collect(Collectors.groupingBy(
                        task -> task.definition().key(), LinkedHashMap::new, Collectors.toList()));
    }

    private static Map<String, List<TaskRuns>> rejectedByName(Collection<TaskRuns> tasks) {
        return tasks.stream()
                .filter(task -> task.definition() instanceof RejectedTask)
                .collect(Collectors.groupingBy(
                        task -> task.definition().name(), LinkedHashMap::new, Collectors.toList()));
    }
}
