package dev.heddle.coordinator.compare;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * One quantity's runs on both sides. Noise is in proportion to the amount, so all statistics are on logarithms.
 *
 * @param base positive amounts, one for each independent run
 */
record Samples(List<Double> base, List<Double> candidate) {
    /** A few runs can agree exactly, because clocks and heaps move in steps. That shows no precision beyond 1%. */
    private static final double MIN_VARIANCE = 0.01 * 0.01;

    record Interval(double low, double high) {}

    /** The geometric mean of each round over several quantities. The last rounds that all of them have count. */
    static Samples byRound(List<Samples> all) {
        return new Samples(
                rounds(all.stream().map(Samples::base).toList()),
                rounds(all.stream().map(Samples::candidate).toList()));
    }

    double baseMean() {
        return mean(base);
    }

    double candidateMean() {
        return mean(candidate);
    }

    double ratio() {
        return candidateMean() / baseMean();
    }

    boolean repeated() {
        return base.size() > 1 && candidate.size() > 1;
    }

    /** Welch's interval for the ratio, which misses it with the chance {@code risk}. */
    Interval interval(double risk) {
        double baseShare = varianceOfMean(base);
        double candidateShare = varianceOfMean(candidate);
        double variance = baseShare + candidateShare;
        double freedom = variance
                * variance
                / (baseShare * baseShare / (base.size() - 1)
                        + candidateShare * candidateShare / (candidate.size() - 1));
        double margin = new TDistribution(freedom).inverseCumulativeProbability(1 - risk / 2) * Math.sqrt(variance);
        // JSON has no infinity.
        double factor = Math.min(Math.exp(margin), 1e9);
        return new Interval(ratio() / factor, ratio() * factor);
    }

    private static List<Double> rounds(List<List<Double>> quantities) {
        int count = quantities.stream().mapToInt(List::size).min().orElseThrow();
        return IntStream.range(0, count)
                .mapToObj(round -> mean(quantities.stream()
                        .map(runs -> runs.get(runs.size() - count + round))
                        .toList()))
                .toList();
    }

    private static double mean(List<Double> runs) {
        return Math.exp(StatUtils.mean(logarithms(runs)));
    }

    private static double varianceOfMean(List<Double> runs) {
        return Math.max(MIN_VARIANCE, StatUtils.variance(logarithms(runs))) / runs.size();
    }

    private static double[] logarithms(List<Double> runs) {
        return runs.stream().mapToDouble(Math::log).toArray();
    }
}
