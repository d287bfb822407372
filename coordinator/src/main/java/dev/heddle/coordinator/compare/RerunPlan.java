package dev.heddle.coordinator.compare;

import dev.heddle.worker.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the tasks that a comparison runs again next, and how often. */
final class RerunPlan {
    /** The rounds of a task's first confirming batch, its second, and so on. After the last it stays undecided. */
    private static final List<Integer> ROUNDS = List.of(5, 5, 10, 20, 40);

    private static final int MAX_RUNS = 10_000;
    /** About what a runner takes to start or to warm up, which no figure includes. */
    private static final double RUNNER_START_SECONDS = 1;

    /**
     * A task that runs again.
     *
     * @param withBase whether the base's task runs too, in turn with the candidate's
     */
    record Rerun(int baseTask, int candidateTask, int rounds, boolean withBase) {}

    /** One task of a side can stand for several of the other, so both numbers are needed. */
    private record Numbers(int base, int candidate) {
        static Stream<Numbers> of(Comparison.Subject subject) {
            return subject.baseTask() == null || subject.candidateTask() == null
                    ? Stream.empty()
                    : Stream.of(new Numbers(subject.baseTask(), subject.candidateTask()));
        }

        static Numbers of(Matching.Match match) {
            return new Numbers(match.base().number(), match.candidate().number());
        }
    }

    private final boolean oneBatch;
    private final boolean sameBuild;
    private final Map<Numbers, Set<Cause.Remedy>> remedies = new HashMap<>();
    private final List<Rerun> reruns = new ArrayList<>();

    /**
     * Plans for about this many seconds on one slot, and for at least one task.
     *
     * @param oneBatch whether two engines of one batch are compared
     * @param sameBuild whether the same build of Heddle ran both sides
     */
    RerunPlan(BatchComparison tasks, Comparison comparison, boolean oneBatch, boolean sameBuild, double seconds) {
        this.oneBatch = oneBatch;
        this.sameBuild = sameBuild;
        if (comparison.missing().stream().anyMatch(gap -> gap.cause() == Cause.SAME_RUN)) {
            return;
        }
        comparison
                .missing()
                .forEach(gap -> gap.subjects()
                        .forEach(subject -> need(subject, gap.cause().remedy())));
        if (!oneBatch) {
            explainedByMachine(comparison).forEach(subject -> need(subject, Cause.Remedy.ONE_RERUN));
        }
        Map<Numbers, Double> ratios = new HashMap<>();
        comparison
                .measures()
                .forEach(row -> Numbers.of(row.subject()).forEach(task -> ratios.merge(task, row.ratio(), Math::max)));
        choose(
                tasks.matches().stream()
                        .filter(this::canBeHelped)
                        .sorted(Comparator.comparingInt((Matching.Match match) ->
                                        match.candidate().looks())
                                .thenComparingDouble(
                                        match -> -ratios.getOrDefault(Numbers.of(match), Double.MAX_VALUE)))
                        .toList(),
                seconds);
        addReferences(tasks);
    }

    List<Rerun> reruns() {
        return reruns;
    }

    private void need(Comparison.Subject subject, Cause.Remedy remedy) {
        Numbers.of(subject)
                .forEach(task -> remedies.computeIfAbsent(task, unseen -> EnumSet.noneOf(Cause.Remedy.class))
                        .add(remedy));
    }

    /** Slowdowns that no counter bears out, and that a machine which was busy for a whole batch would show too. */
    private static Stream<Comparison.Subject> explainedByMachine(Comparison comparison) {
        Set<Comparison.Subject> counted = comparison.counters().stream()
                .filter(row -> row.finding() == Finding.REGRESSION)
                .map(Comparison.CounterRow::subject)
                .collect(Collectors.toSet());
        Set<Measure> shared = comparison.overall().stream()
                .filter(row -> row.finding() == Finding.REGRESSION)
                .map(Comparison.Overall::measure)
                .collect(Collectors.toSet());
        return comparison.measures().stream()
                .filter(row -> row.measure() != Measure.MEMORY && row.ratio() < Thresholds.BEYOND_MACHINE)
                .filter(row -> row.finding() == Finding.REGRESSION
                        || (shared.contains(row.measure()) && row.ratio() > 1 && row.low() != null))
                .map(Comparison.MeasureRow::subject)
                .filter(subject -> !counted.contains(subject));
    }

    private boolean canBeHelped(Matching.Match match) {
        int looks = match.candidate().looks();
        if (!(match.base().definition() instanceof Task && match.candidate().definition() instanceof Task)
                || looks >= ROUNDS.size()
                || !(match.base().ran() || withBase(match))) {
            return false;
        }
        return remedies.getOrDefault(Numbers.of(match), Set.of()).stream().anyMatch(remedy -> switch (remedy) {
            case NONE -> false;
            case ONE_RERUN -> looks == 0;
            case RERUNS -> true;
            case RERUNS_OF_BOTH -> withBase(match);
        });
    }

    /**
     * A rerun measures today's build. It can stand for the base only if that is known to be the base's build too, which
     * for an external verifier it never is. Two engines of one batch are both still there under their names.
     */
    private boolean withBase(Matching.Match match) {
        return oneBatch || (sameBuild && !match.base().external());
    }

    private void choose(List<Matching.Match> urgentFirst, double seconds) {
        double planned = 0;
        int runs = 0;
        for (Matching.Match match : urgentFirst) {
            int rounds = ROUNDS.get(match.candidate().looks());
            boolean withBase = withBase(match);
            planned += rounds * (seconds(match.candidate()) + (withBase ? seconds(match.base()) : 0));
            runs += rounds * (withBase ? 2 : 1);
            if (!reruns.isEmpty() && (planned > seconds || runs > MAX_RUNS)) {
                return;
            }
            reruns.add(new Rerun(match.base().number(), match.candidate().number(), rounds, withBase));
        }
    }

    /** A candidate that runs again alone needs the machine's pace in each of its new rounds. */
    private void addReferences(BatchComparison tasks) {
        int rounds = reruns.stream()
                .filter(rerun -> !rerun.withBase())
                .mapToInt(Rerun::rounds)
                .max()
                .orElse(0);
        Set<Integer> references = Set.copyOf(tasks.references());
        for (Matching.Match match : rounds == 0 ? List.<Matching.Match>of() : tasks.matches()) {
            int number = match.candidate().number();
            if (references.contains(number)) {
                reruns.removeIf(rerun -> rerun.candidateTask() == number);
                reruns.add(new Rerun(match.base().number(), number, rounds, withBase(match)));
            }
        }
    }

    private static double seconds(TaskRuns task) {
        return task.ran()
                ? task.runs().all().stream()
                        .mapToDouble(run -> run.usage().wallSeconds() + (run.external() ? 0 : RUNNER_START_SECONDS))
                        .average()
                        .orElseThrow()
                : RUNNER_START_SECONDS;
    }
}
