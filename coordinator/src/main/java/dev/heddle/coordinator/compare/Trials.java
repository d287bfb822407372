package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets up the comparison of each task's times and memory. */
final class Trials {
    /** What a warm runner can keep from earlier tasks before it is replaced. */
    private static final double WARM_MEMORY_BYTES = 256 << 20;
    /** What compiled code and a cached program can save a task on a warm runner. */
    private static final double MIN_WARM_UP_SECONDS = 0.2;

    private static final double MAX_WARM_UP_SECONDS = 1;
    /** With a wall time this far above its CPU time, a verifier waits for something. */
    private static final double WAITING = 1.5;

    private final Thresholds thresholds;
    private final boolean otherProcessors;
    private final boolean hasReferences;
    private final References references;
    private final double warmUpSeconds;

    /** Takes the tasks that did the whole of the same work on both sides. */
    Trials(List<Pair> measured, boolean otherProcessors, Thresholds thresholds) {
        this.thresholds = thresholds;
        this.otherProcessors = otherProcessors;
        // With nothing else to correct, the references are the tasks.
        this.hasReferences = !measured.stream().allMatch(Pair::reference);
        this.references =
                new References(measured.stream().filter(this::isReference).toList());
        this.warmUpSeconds = warmUpSeconds(measured);
    }

    References references() {
        return references;
    }

    boolean isReference(Pair pair) {
        return hasReferences && pair.reference() && !sharesBatch(pair);
    }

    List<Trial> of(Pair pair) {
        List<Trial> trials = new ArrayList<>();
        boolean carriesOver = pair.either(Runs::warm) && !pair.rerunInTurn();
        double warmUp = carriesOver ? warmUpSeconds : 0;
        if (!isReference(pair)) {
            trials.add(time(pair, Measure.CPU, Usage::cpuSeconds, warmUp));
            if (pair.either(runs -> runs.any(run -> run.usage().solverSeconds() > 0))) {
                // The solver is native code, which has nothing to compile.
                trials.add(time(pair, Measure.SOLVER, Usage::solverSeconds, Math.min(warmUp, MIN_WARM_UP_SECONDS)));
            }
            if (pair.either(runs -> runs.each(Trials::waits))) {
                trials.add(trial(
                        pair,
                        Measure.WALL,
                        Trial.Scale.SECONDS,
                        pair.samples(Usage::wallSeconds),
                        Trial.Allowance.NONE,
                        null));
            }
        }
        ToDoubleFunction<Usage> bytes = usage -> (double) usage.peakMemoryBytes();
        trials.add(trial(
                pair,
                Measure.MEMORY,
                Trial.Scale.BYTES,
                pair.samples(bytes),
                Trial.Allowance.carryOver(carriesOver ? WARM_MEMORY_BYTES : 0),
                runnerReservation(pair, Trial.Scale.BYTES, bytes)));
        return trials;
    }

    /** For a task that is {@link Pair#newlyCut}: its CPU time can show a regression, but cannot rule one out. */
    Trial lowerBound(Pair pair) {
        return trial(
                pair,
                Measure.CPU,
                Trial.Scale.SECONDS,
                references.level(pair, pair.samples(Usage::cpuSeconds)),
                Trial.Allowance.carryOver(pair.either(Runs::warm) ? warmUpSeconds : 0),
                Cause.LOWER_BOUND);
    }

    private Trial time(Pair pair, Measure measure, ToDoubleFunction<Usage> amount, double carryOver) {
        Cause ofRunner = runnerReservation(pair, Trial.Scale.SECONDS, amount);
        return trial(
                pair,
                measure,
                Trial.Scale.SECONDS,
                references.level(pair, pair.samples(amount)),
                slowOnlyInReruns(pair, amount)
                        ? new Trial.Allowance(Double.POSITIVE_INFINITY, Cause.SLOWER_RERUNS)
                        : Trial.Allowance.carryOver(carryOver),
                ofRunner == null ? machineReservation(pair) : ofRunner);
    }

    private static Trial trial(
            Pair pair,
            Measure measure,
            Trial.Scale scale,
            Samples samples,
            Trial.Allowance allowance,
            @Nullable Cause reservation) {
        return new Trial(pair.subject(), measure, scale, samples, allowance, pair.looks(), reservation);
    }

    /** Reruns of the candidate alone can meet another load than the batches did, so they only bear out what those show. */
    private boolean slowOnlyInReruns(Pair pair, ToDoubleFunction<Usage> amount) {
        if (pair.timed().design() != Samples.Design.POOLED || references.cover(pair)) {
            return false;
        }
        Samples first = pair.firstSamples(amount);
        double ratio = pair.samples(amount).ratio();
        return !first.candidate().isEmpty() && ratio > 1 && first.ratio() < 1 + thresholds.minEffect();
    }

    private @Nullable Cause runnerReservation(Pair pair, Trial.Scale scale, ToDoubleFunction<Usage> amount) {
        Run before = pair.timed().base().get(0);
        Run after = pair.timed().candidate().get(0);
        if (before.runner() != after.runner() && before.external() == after.external()) {
            return Cause.OTHER_RUNNER;
        }
        if (after.runner() == RunnerUse.WARM && before.chargesWarmUp() != after.chargesWarmUp()) {
            return Cause.OTHER_METHOD;
        }
        if (after.runner() == RunnerUse.WARM && pair.timed().design() == Samples.Design.POOLED) {
            // A task that is run again and again gets a warmer runner than the base had, which would excuse it.
            Samples first = pair.firstSamples(amount);
            if (first.candidate().isEmpty()
                    || first.base().isEmpty()
                    || !scale.tolerates(thresholds, first.baseMean(), first.ratio())) {
                return Cause.WARM_RUNNER;
            }
        }
        return null;
    }

    private @Nullable Cause machineReservation(Pair pair) {
        if (references.cover(pair)) {
            return references.ratio().orElseThrow() >= Thresholds.BEYOND_MACHINE ? Cause.SLOW_REFERENCE : null;
        }
        return otherProcessors && !pair.inTurn() ? Cause.OTHER_PROCESSOR : null;
    }

    private static boolean sharesBatch(Pair pair) {
        return pair.base()
                        .first()
                        .round()
                        .batch()
                        .equals(pair.candidate().first().round().batch())
                && !pair.base().first().round().confirming();
    }

    private static boolean waits(Run run) {
        return run.external()
                && run.usage().wallSeconds() > WAITING * run.usage().cpuSeconds() + Trial.Scale.SECONDS.floor();
    }

    /**
     * A runner that is replaced warms up again, and that can hit every repetition of one task. So the widest spread
     * within any task is taken for what it can cost. Reruns have no say, so that they reopen no other task.
     */
    private static double warmUpSeconds(List<Pair> measured) {
        return measured.stream()
                .filter(pair -> pair.either(Runs::warm))
                .map(pair -> pair.firstSamples(Usage::cpuSeconds))
                .flatMap(times -> Stream.of(times.base(), times.candidate()))
                .filter(times -> !times.isEmpty())
                .mapToDouble(times -> Math.min(MAX_WARM_UP_SECONDS, Collections.max(times) - Collections.min(times)))
                .reduce(MIN_WARM_UP_SECONDS, Math::max);
    }
}
