package dev.heddle.coordinator.report.compute;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the questions without an expected verdict that one engine answers with holds and another with violated. */
final class Contradictions {
    private record Question(String name, String property, String subject) {}

    /** With {@code index} for which of an engine's tasks that look alike it is. */
    private record Variant(Map<String, String> tags, int index) {}

    private record Seat(String engine, String variant) {}

    private Contradictions() {}

    /** While a batch is not {@code complete}, an engine's only task of a name may yet get namesakes. */
    static void mark(List<MeasuredTask> tasks, boolean complete) {
        Map<Question, List<MeasuredTask>> questions = tasks.stream()
                .filter(task -> task.setup().expected() == null)
                .collect(Collectors.groupingBy(task -> new Question(
                        task.name(), task.setup().property(), task.setup().subject())));
        for (List<MeasuredTask> namesakes : questions.values()) {
            boolean oneEach =
                    namesakes.stream().map(MeasuredTask::engine).distinct().count() == namesakes.size();
            (complete && oneEach ? List.of(namesakes) : byVariant(namesakes)).forEach(Contradictions::judge);
        }
    }

    /** How many questions have both verdicts among these tasks. */
    static int within(List<MeasuredTask> tasks) {
        return (int) tasks.stream()
                .map(MeasuredTask::runs)
                .filter(Repetitions::contradicted)
                .collect(Collectors.groupingBy(
                        Repetitions::dispute, Collectors.mapping(Repetitions::outcome, Collectors.toSet())))
                .values()
                .stream()
                .filter(verdicts -> verdicts.size() > 1)
                .count();
    }

    private static Collection<List<MeasuredTask>> byVariant(List<MeasuredTask> namesakes) {
        Map<Seat, Integer> seen = new HashMap<>();
        Map<Variant, List<MeasuredTask>> variants = new HashMap<>();
        for (MeasuredTask task : namesakes) {
            int index = seen.merge(new Seat(task.engine(), task.setup().variant()), 1, Integer::sum);
            variants.computeIfAbsent(new Variant(task.setup().tags(), index), unseen -> new ArrayList<>())
                    .add(task);
        }
        return variants.values();
    }

    private static void judge(List<MeasuredTask> rivals) {
        List<MeasuredTask> decided =
                rivals.stream().filter(task -> task.runs().solved()).toList();
        if (decided.stream().map(task -> task.runs().outcome()).distinct().count() > 1) {
            decided.forEach(task -> task.runs().contradict(decided.get(0).number()));
        }
    }
}
