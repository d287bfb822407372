package dev.heddle.coordinator.compare;

import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Compares the tasks that two batches share. */
final class BatchComparison {
    /** Five steps of the coarser meter. */
    private static final double TIME_FLOOR_SECONDS = 0.05;

    private static final double MEMORY_FLOOR_BYTES = 16 << 20;
    /** What a warm runner can keep from earlier tasks before it is replaced. */
    private static final double WARM_MEMORY_BYTES = 256 << 20;
    /** What compiled code and a cached program can save a task on a warm runner. */
    private static final double MIN_WARM_UP_SECONDS = 0.2;

    private static final double MAX_WARM_UP_SECONDS = 1;
    /** Times are rounded to it, and zero has no logarithm. */
    private static final double SMALLEST_AMOUNT = 0.001;

    private record Pair(Comparison.Subject subject, Runs base, Runs candidate) {
        boolean either(Predicate<Runs> condition) {
            return condition.test(base) || condition.test(candidate);
        }

        boolean cut() {
            return either(runs -> runs.any(Run::cut));
        }

        /** A reference whose counters changed is none. */
        boolean reference() {
            return base.first().reference() && base.counters().equals(candidate.counters());
        }

        /** Whether both did the whole of the same work. */
        boolean measurable() {
            return !cut()
                    && !either(runs -> runs.any(Run::failed))
                    && base.outcome().equals(candidate.outcome());
        }
    }

    private final BatchRuns base;
    private final BatchRuns candidate;
    private final Thresholds thresholds;
    private final List<Pair> pairs;
    private final List<Pair> measured;
    private final References references;

    BatchComparison(BatchRuns base, BatchRuns candidate, Thresholds thresholds) {
        this.base = base;
        this.candidate = candidate;
        this.thresholds = thresholds;
        this.pairs = base.keys().stream()
                .filter(candidate.keys()::contains)
                .map(key -> pair(key, base.of(key), candidate.of(key)))
                .toList();
        this.measured = pairs.stream().filter(Pair::measurable).toList();
        this.references = new References(measured.stream()
                .filter(Pair::reference)
                .map(pair -> new Samples(
                        amounts(pair.base().all(), Usage::cpuSeconds),
                        amounts(pair.candidate().all(), Usage::cpuSeconds)))
                .toList());
    }

    Comparison between(Comparison.Side baseSide, Comparison.Side candidateSide) {
        Draft draft = new Draft(baseSide, candidateSide, thresholds);
        warnOfSetUp(draft);
        warnOfGaps(draft);
        warnOfPace(draft);
        for (Pair pair : pairs) {
            Finding finding = new VerdictChange(pair.base(), pair.candidate(), thresholds).finding();
            draft.add(new Comparison.VerdictRow(
                    pair.subject(), pair.base().outcome(), pair.candidate().outcome(), finding));
            if (finding == Finding.SAME) {
                addReversedWarnings(pair, Verdict.VIOLATED, Verdict.HOLDS, draft);
                addReversedWarnings(pair, Verdict.HOLDS, Verdict.VIOLATED, draft);
            }
        }
        double warmUp = warmUpSeconds();
        for (Pair pair : measured) {
            boolean warm = pair.either(Runs::warm);
            if (!pair.reference()) {
                addTimes(pair, warm ? warmUp : 0, draft);
            }
            draft.add(new Trial(
                    pair.subject(),
                    Measure.MEMORY,
                    "B",
                    samples(pair, usage -> (double) usage.peakMemoryBytes()),
                    MEMORY_FLOOR_BYTES,
                    warm ? WARM_MEMORY_BYTES : 0,
                    false));
            addCounters(pair, draft);
        }
        Stream.of(Measure.CPU, Measure.SOLVER, Measure.MEMORY).forEach(draft::summarize);
        return draft.finish(base.keys(), candidate.keys());
    }

    /** One confirmed warning decides a task, so its verdict can hide that another has turned round. */
    private static void addReversedWarnings(Pair pair, Verdict before, Verdict after, Draft draft) {
        Comparison.Subject task = pair.subject();
        pair.base().warnings(before).stream()
                .filter(pair.candidate().warnings(after)::contains)
                .map(warning ->
                        new Comparison.Subject(task.title() + " | " + warning, task.baseTask(), task.candidateTask()))
                .forEach(subject -> draft.add(
                        new Comparison.VerdictRow(subject, before.toString(), after.toString(), Finding.REGRESSION)));
    }

    private void addTimes(Pair pair, double warmUp, Draft draft) {
        draft.add(time(pair, Measure.CPU, Usage::cpuSeconds, warmUp));
        if (pair.either(runs -> runs.any(run -> run.usage().solverSeconds() > 0))) {
            // The solver is native code, which has nothing to compile.
            draft.add(time(pair, Measure.SOLVER, Usage::solverSeconds, Math.min(warmUp, MIN_WARM_UP_SECONDS)));
        }
    }

    private void addCounters(Pair pair, Draft draft) {
        Map<String, Long> later = pair.candidate().counters();
        pair.base().counters().forEach((name, before) -> {
            Long after = later.get(name);
            if (after != null) {
                draft.add(
                        new Comparison.CounterRow(pair.subject(), name, before, after, counterFinding(before, after)));
            }
        });
    }

    private Finding counterFinding(long before, long after) {
        if (before == after) {
            return Finding.SAME;
        }
        if (!thresholds.matters((double) before, (double) after)) {
            return Finding.CHANGED;
        }
        return after > before ? Finding.REGRESSION : Finding.IMPROVEMENT;
    }

    /**
     * A runner that is replaced warms up again, and that can hit every repetition of one task. So the widest spread
     * within any task is taken for what it can cost.
     */
    private double warmUpSeconds() {
        return measured.stream()
                .flatMap(pair -> Stream.of(pair.base(), pair.candidate()))
                .filter(Runs::warm)
                .map(runs -> amounts(runs.settled(), Usage::cpuSeconds))
                .mapToDouble(times -> Math.min(MAX_WARM_UP_SECONDS, Collections.max(times) - Collections.min(times)))
                .reduce(MIN_WARM_UP_SECONDS, Math::max);
    }

    private void warnOfSetUp(Draft draft) {
        warnIfDifferent(draft, "hosts", Platform::host);
        warnIfDifferent(draft, "processors", platform -> platform.cpu() + " with " + platform.cores() + " cores");
        warnIfDifferent(draft, "kernels", Platform::os);
        warnIfDifferent(draft, "JVMs", Platform::jvm);
        warnIfDifferent(draft, "solvers", Platform::solver);
        draft.warn(
                count(
                        pairs,
                        pair -> !pair.base()
                                .first()
                                .limits()
                                .equals(pair.candidate().first().limits())),
                "task",
                "ran with other limits or another kind of runner than in the base.");
        draft.warn(
                count(measured, pair -> pair.either(Runs::warm)),
                "task",
                "ran on warm runners, where earlier tasks can hide a change in time or memory. Use --runner fresh.");
    }

    private void warnIfDifferent(Draft draft, String what, Function<Platform, String> aspect) {
        draft.warnIfDifferent(what, base.platforms(aspect), candidate.platforms(aspect));
    }

    private void warnOfGaps(Draft draft) {
        draft.warn(
                count(pairs, pair -> pair.candidate().any(run -> run.judgement() == Judgement.WRONG)),
                "task",
                "got a wrong verdict in the candidate.");
        draft.warn(
                count(measured, pair -> pair.either(runs -> runs.all().size() == 1)),
                "task",
                "ran only once, so time and memory have no interval and cannot count as a regression. Use --repetitions 5.");
        draft.warn(
                count(pairs, Pair::cut),
                "task",
                "reached a limit, so time, memory and counters are lower bounds and were not compared.");
        draft.warn((long) base.cancelled() + candidate.cancelled(), "cancelled run", "did not count.");
    }

    private void warnOfPace(Draft draft) {
        draft.warn(
                count(pairs, pair -> pair.base().first().reference() && !(pair.measurable() && pair.reference())),
                "reference task",
                "did not do the same work in both, and counted as an ordinary task.");
        references.ratio().ifPresent(ratio -> {
            draft.warn("Times are corrected for the machine's pace: the reference tasks' CPU time changed by "
                    + Figures.change(ratio) + ".");
            draft.warn(
                    count(measured, pair -> !pair.reference() && !references.cover(samples(pair, Usage::cpuSeconds))),
                    "task",
                    "ran more often than the reference tasks, and kept uncorrected times.");
        });
    }

    private static long count(List<Pair> among, Predicate<Pair> condition) {
        return among.stream().filter(condition).count();
    }

    private static Pair pair(String key, Runs base, Runs candidate) {
        return new Pair(
                new Comparison.Subject(
                        key, base.first().task(), candidate.first().task()),
                base,
                candidate);
    }

    private Trial time(Pair pair, Measure measure, ToDoubleFunction<Usage> amount, double carryOver) {
        return new Trial(
                pair.subject(),
                measure,
                "s",
                references.level(samples(pair, amount)),
                TIME_FLOOR_SECONDS,
                carryOver,
                false);
    }

    private static Samples samples(Pair pair, ToDoubleFunction<Usage> amount) {
        return new Samples(
                amounts(pair.base().settled(), amount), amounts(pair.candidate().settled(), amount));
    }

    private static List<Double> amounts(List<Run> runs, ToDoubleFunction<Usage> amount) {
        return runs.stream()
                .map(run -> Math.max(SMALLEST_AMOUNT, amount.applyAsDouble(run.usage())))
                .toList();
    }
}
