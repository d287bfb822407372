package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets up the comparison of each task's times and memory. */
final class Trials {
    /** What a warm runner's own clock can tell from noise. */
    private static final double FINEST_FLOOR_SECONDS = 0.01;
    /** With a wall time this far above its CPU time, a verifier waits for something. */
    private static final double WAITING = 1.5;

    private final Thresholds thresholds;
    private final boolean otherProcessors;
    private final boolean hasReferences;
    private final References references;
    private final CarryOver carryOver;

    /** Takes the tasks that did the whole of the same work on both sides. */
    Trials(List<Pair> measured, boolean otherProcessors, Thresholds thresholds) {
        this.thresholds = thresholds;
        this.otherProcessors = otherProcessors;
        // With nothing else to correct, the references are the tasks.
        this.hasReferences = !measured.stream().allMatch(Pair::reference);
        this.references =
                new References(measured.stream().filter(this::isReference).toList());
        this.carryOver = new CarryOver(measured);
    }

    References references() {
        return references;
    }

    boolean isReference(Pair pair) {
        return hasReferences && pair.reference() && !sharesBatch(pair);
    }

    List<Trial> of(Pair pair) {
        List<Trial> trials = new ArrayList<>();
        if (!isReference(pair)) {
            trials.add(time(pair, Measure.CPU, cpuScale(pair), Usage::cpuSeconds, carryOver.cpuSeconds(pair)));
            if (pair.either(runs -> runs.any(run -> run.usage().solverSeconds() > 0))) {
                trials.add(time(
                        pair,
                        Measure.SOLVER,
                        Trial.Scale.SECONDS,
                        Usage::solverSeconds,
                        carryOver.solverSeconds(pair)));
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
                Trial.Allowance.carryOver(carryOver.bytes(pair)),
                runnerReservation(pair, Trial.Scale.BYTES, bytes)));
        return trials;
    }

    /** An external verifier's noisy values. Each is taken as a cost, and a time depends on the machine as CPU time does. */
    List<Trial> ofValues(Pair pair) {
        if (isReference(pair)) {
            return List.of();
        }
        return pair.sharedValues().stream().map(name -> ofValue(pair, name)).toList();
    }

    private Trial ofValue(Pair pair, String name) {
        if (name.endsWith("Millis")) {
            Samples seconds = references.level(pair, pair.samples(name, 0.001));
            return trial(
                            pair,
                            Measure.VALUE,
                            Trial.Scale.SECONDS,
                            seconds,
                            Trial.Allowance.NONE,
                            machineReservation(pair))
                    .ofValue(name.replaceFirst("Millis$", "Seconds"));
        }
        Trial.Scale scale = name.endsWith("Bytes") ? Trial.Scale.BYTES : Trial.Scale.COUNT;
        return trial(pair, Measure.VALUE, scale, pair.samples(name, 1), Trial.Allowance.NONE, null)
                .ofValue(name);
    }

    /** For a task that is {@link Pair#newlyCut}: its CPU time can show a regression, but cannot rule one out. */
    Trial lowerBound(Pair pair) {
        return trial(
                pair,
                Measure.CPU,
                Trial.Scale.SECONDS,
                references.level(pair, pair.samples(Usage::cpuSeconds)),
                Trial.Allowance.carryOver(carryOver.cpuSeconds(pair)),
                Cause.LOWER_BOUND);
    }

    /** A task of a few milliseconds must not get many times slower below the usual floor. */
    private static Trial.Scale cpuScale(Pair pair) {
        Trial.Scale usual = Trial.Scale.SECONDS;
        if (!pair.base().warm() || !pair.candidate().warm() || pair.chargesWarmUp()) {
            return usual;
        }
        double large =
                CarryOver.SHORT_JOB_FACTOR * pair.samples(Usage::cpuSeconds).baseMean();
        return usual.withFloor(Math.min(usual.floor(), Math.max(FINEST_FLOOR_SECONDS, large)));
    }

    private Trial time(Pair pair, Measure measure, Trial.Scale scale, ToDoubleFunction<Usage> amount, double carried) {
        Cause ofRunner = runnerReservation(pair, scale, amount);
        return trial(
                pair,
                measure,
                scale,
                references.level(pair, pair.samples(amount)),
                slowOnlyInReruns(pair, amount)
                        ? new Trial.Allowance(Double.POSITIVE_INFINITY, Cause.SLOWER_RERUNS)
                        : Trial.Allowance.carryOver(carried),
                ofRunner == null ? machineReservation(pair) : ofRunner);
    }

    private static Trial trial(
            Pair pair,
            Measure measure,
            Trial.Scale scale,
            Samples samples,
            Trial.Allowance allowance,
            @Nullable Cause reservation) {
        if (Stream.concat(pair.timed().base().stream(), pair.timed().candidate().stream())
                .anyMatch(Run::spread)) {
            Trial.Allowance any = new Trial.Allowance(Double.POSITIVE_INFINITY, Cause.SPREAD);
            return new Trial(pair.subject(), measure, scale, samples, any, pair.looks(), Cause.SPREAD);
        }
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
}
