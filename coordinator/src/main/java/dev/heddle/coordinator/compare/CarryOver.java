package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.Usage;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** How much of a difference can come from what a warm runner did before. */
final class CarryOver {
    /** A runner gets faster over its first minute, which shows in short jobs. */
    private static final double SECONDS = 0.1;

    /** That can double a time, so this many times the base are beyond it. */
    static final double SHORT_JOB_FACTOR = 4;

    /** A runner's first job for the solver can take this much more. */
    private static final double BYTES = 64 << 20;

    // These three are for figures that include the runner's compiling and leftovers.
    private static final double MIN_CHARGED_SECONDS = 0.2;
    private static final double MAX_CHARGED_SECONDS = 1;
    private static final double CHARGED_BYTES = 256 << 20;

    private final double chargedSeconds;

    /** A runner that is replaced warms up again, so the widest spread within any task is taken for what that costs. */
    CarryOver(List<Pair> measured) {
        this.chargedSeconds = measured.stream()
                .filter(Pair::chargesWarmUp)
                .map(pair -> pair.firstSamples(Usage::cpuSeconds))
                .flatMap(times -> Stream.of(times.base(), times.candidate()))
                .filter(times -> !times.isEmpty())
                .mapToDouble(times -> Math.min(MAX_CHARGED_SECONDS, Collections.max(times) - Collections.min(times)))
                .reduce(MIN_CHARGED_SECONDS, Math::max);
    }

    double cpuSeconds(Pair pair) {
        if (!affects(pair)) {
            return 0;
        }
        // Where the warm-up is charged, a task can have found its program loaded by an earlier one.
        return pair.chargesWarmUp()
                ? chargedSeconds + pair.samples(Usage::loadSeconds).candidateMean()
                : Math.min(
                        SECONDS,
                        SHORT_JOB_FACTOR * pair.samples(Usage::cpuSeconds).baseMean());
    }

    /** The solver is native code, which has nothing to compile. */
    double solverSeconds(Pair pair) {
        return !affects(pair) ? 0 : pair.chargesWarmUp() ? MIN_CHARGED_SECONDS : SECONDS;
    }

    double bytes(Pair pair) {
        return !affects(pair) ? 0 : pair.chargesWarmUp() ? CHARGED_BYTES : BYTES;
    }

    /** Reruns in turn meet the same runners. */
    private static boolean affects(Pair pair) {
        return pair.either(Runs::warm) && !pair.rerunInTurn();
    }
}
