package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Unit;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** The geometric mean of at least two ratios, and its 95% confidence interval by Student's t on their logarithms. */
record MeanRatio(double mean, double low, double high) {
    private static final double QUANTILE = 0.975;

    /** A few ratios can agree exactly by chance. That shows no precision beyond 1%. */
    private static final double MIN_VARIANCE = 0.01 * 0.01;

    static Optional<MeanRatio> of(DoubleStream ratios) {
        double[] logarithms = ratios.map(Math::log).toArray();
        if (logarithms.length < 2) {
            return Optional.empty();
        }
        double mean = StatUtils.mean(logarithms);
        double margin = new TDistribution(logarithms.length - 1).inverseCumulativeProbability(QUANTILE)
                * Math.sqrt(Math.max(MIN_VARIANCE, StatUtils.variance(logarithms)) / logarithms.length);
        return Optional.of(new MeanRatio(Math.exp(mean), Math.exp(mean - margin), Math.exp(mean + margin)));
    }

    /** Whether the interval leaves out 1. */
    boolean isClear() {
        return low > 1 || high < 1;
    }

    MeanRatio inverse() {
        return new MeanRatio(1 / mean, 1 / high, 1 / low);
    }

    String interval() {
        return "95% interval " + text(low) + " to " + text(high);
    }

    /** Near 1, one decimal would hide on which side a value lies. */
    static String text(double ratio) {
        return ratio < 2 ? String.format(Locale.ROOT, "%.2f", ratio) : Unit.RATIO.format(ratio);
    }
}
