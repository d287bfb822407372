package dev.heddle.coordinator.compare;

import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Finds out whether a task's time or memory moved to a new level in one batch, and stayed there. */
final class Steps {
    /** How many earlier batches show the noise. */
    static final int WINDOW = 8;

    private static final int LEVEL_BATCHES = 3;
    private static final int MIN_NOISE_BATCHES = 4;
    /** Standard deviations. The newest batch needs more, since no later one bears it out. */
    private static final double DISTANCE = 3;

    private static final double NEWEST_DISTANCE = 4;
    /** The median distance between two draws from a normal distribution, in standard deviations. */
    private static final double MEDIAN_DISTANCE = 0.954;

    private final List<Runs> earlier;
    private final Runs current;
    private final @Nullable Runs next;

    /** Takes the task's runs in the earlier batches, the nearest first, and in the next one. */
    Steps(List<Runs> earlier, Runs current, @Nullable Runs next) {
        this.earlier = earlier.stream().filter(runs -> alike(runs, current)).toList();
        this.current = current;
        this.next = next != null && alike(next, current) ? next : null;
    }

    List<History.Step> found() {
        if (earlier.isEmpty()) {
            return List.of();
        }
        return Stream.of(
                        step(Measure.CPU, Trial.Scale.SECONDS, Usage::cpuSeconds),
                        step(Measure.MEMORY, Trial.Scale.BYTES, usage -> (double) usage.peakMemoryBytes()))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<History.Step> step(Measure measure, Trial.Scale scale, ToDoubleFunction<Usage> amount) {
        List<Double> before = earlier.stream().map(runs -> median(runs, amount)).toList();
        double level = median(before.subList(0, Math.min(LEVEL_BATCHES, before.size())));
        // The last batch must be at the old level too, or the step came earlier. Of two batches, either may be an
        // outlier.
        List<Double> old = before.size() == 2 ? before : List.of(level, before.get(0));
        double now = median(current, amount);
        List<Double> reached = next == null ? List.of(now) : List.of(now, median(next, amount));
        double factor = Math.max(1 + Thresholds.DEFAULT.minEffect(), noiseFactor(before, scale, amount));
        return beyond(old, reached, factor, scale) || beyond(reached, old, factor, scale)
                ? Optional.of(new History.Step(measure, scale.unit(), level, now))
                : Optional.empty();
    }

    private static boolean beyond(List<Double> lower, List<Double> upper, double factor, Trial.Scale scale) {
        return lower.stream()
                .allMatch(low -> upper.stream().allMatch(high -> high >= low * factor && high - low >= scale.floor()));
    }

    /** The larger of the noise between batches and within this one. With too few of both, that of single runs. */
    private double noiseFactor(List<Double> before, Trial.Scale scale, ToDoubleFunction<Usage> amount) {
        List<Double> deviations = new ArrayList<>();
        if (before.size() >= MIN_NOISE_BATCHES) {
            deviations.add(median(IntStream.range(1, before.size())
                            .mapToObj(index -> Math.abs(Math.log(before.get(index) / before.get(index - 1))))
                            .toList())
                    / MEDIAN_DISTANCE);
        }
        List<Double> runs = Pair.amounts(current.settled(), amount);
        if (runs.size() > 2 && earlier.get(0).all().size() > 2) {
            deviations.add(Math.sqrt(Samples.variance(runs) * 2 / runs.size()));
        }
        return deviations.stream()
                .max(Double::compare)
                .map(deviation -> Math.exp(deviation * (next == null ? NEWEST_DISTANCE : DISTANCE)))
                .orElse(scale.singleRunError());
    }

    /** Whether both did the whole of the same work on the same kind of runner. */
    private static boolean alike(Runs one, Runs other) {
        return Stream.of(one, other).noneMatch(runs -> runs.any(run -> run.cut() || run.failed()))
                && one.outcome().equals(other.outcome())
                && one.warm() == other.warm()
                && (!one.warm() || one.first().chargesWarmUp() == other.first().chargesWarmUp());
    }

    private static double median(Runs runs, ToDoubleFunction<Usage> amount) {
        return median(Pair.amounts(runs.all(), amount));
    }

    private static double median(List<Double> values) {
        return StatUtils.percentile(values.stream().mapToDouble(value -> value).toArray(), 50);
    }
}
