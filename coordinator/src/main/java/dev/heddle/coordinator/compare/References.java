package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.TaskResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tasks whose work is known not to change. They show the machine's pace in each round, which times are divided by. */
final class References {
    private final Map<Round, Double> base;
    private final Map<Round, Double> candidate;

    References(List<Pair> tasks) {
        this.base = pace(tasks, Pair::base);
        this.candidate = pace(tasks, Pair::candidate);
    }

    static boolean isOne(TaskResult result) {
        return "reference".equals(result.tags().get("role"));
    }

    /** How much longer they took in the candidate. */
    OptionalDouble ratio() {
        return base.isEmpty() || candidate.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(Samples.mean(candidate.values()) / Samples.mean(base.values()));
    }

    /** Whether a task's times need the correction, and the references ran in each of its rounds. */
    boolean cover(Pair task) {
        return !task.inTurn()
                && task.timed().base().stream().map(Run::round).allMatch(base::containsKey)
                && task.timed().candidate().stream().map(Run::round).allMatch(candidate::containsKey);
    }

    /** What a task's times would have been at the base's mean pace; unchanged unless it is covered. */
    Samples level(Pair task, Samples times) {
        if (!cover(task)) {
            return times;
        }
        double usual = Samples.mean(base.values());
        return new Samples(
                level(times.base(), task.timed().base(), base, usual),
                level(times.candidate(), task.timed().candidate(), candidate, usual),
                times.design());
    }

    private static List<Double> level(List<Double> times, List<Run> runs, Map<Round, Double> pace, double usual) {
        return IntStream.range(0, times.size())
                .mapToObj(index -> times.get(index)
                        * usual
                        / Objects.requireNonNull(pace.get(runs.get(index).round())))
                .toList();
    }

    /** The mean CPU time in each round that all of them have. */
    private static Map<Round, Double> pace(List<Pair> tasks, Function<Pair, Runs> side) {
        Map<Round, Double> pace = new HashMap<>();
        tasks.stream()
                .flatMap(task -> side.apply(task).all().stream())
                .collect(Collectors.groupingBy(Run::round))
                .forEach((round, runs) -> {
                    if (runs.size() == tasks.size()) {
                        pace.put(round, Samples.mean(Pair.amounts(runs, Usage::cpuSeconds)));
                    }
                });
        return pace;
    }
}
