package dev.heddle.coordinator.compare;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * One quantity's runs on both sides. Noise is in proportion to the amount, so all statistics are on logarithms.
 *
 * @param base positive amounts, one for each independent run
 */
record Samples(List<Double> base, List<Double> candidate, Design design) {
    /** A few runs can agree exactly, because clocks and heaps move in steps. That shows no precision beyond 1%. */
    private static final double MIN_VARIANCE = 0.01 * 0.01;

    /** How the runs came about, which decides the test. */
    enum Design {
        /** In two batches: Welch's test. */
        SEPARATE,
        /** The candidate was run again and the base could not be, so it borrows the candidate's spread: Student's test. */
        POOLED,
        /** In turn, so that runs with one index belong together: the paired test. */
        PAIRED
    }

    record Interval(double low, double high) {}

    private record Spread(double variance, double freedom) {}

    Samples(List<Double> base, List<Double> candidate) {
        this(base, candidate, Design.SEPARATE);
    }

    /** The geometric mean of each round over several quantities. One that has more runs gives several to a round. */
    static Samples byRound(List<Samples> all) {
        return new Samples(
                rounds(all.stream().map(Samples::base).toList()),
                rounds(all.stream().map(Samples::candidate).toList()),
                all.stream().allMatch(samples -> samples.design == Design.PAIRED) ? Design.PAIRED : Design.SEPARATE);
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
        return design == Design.POOLED ? candidate.size() > 2 : base.size() > 1 && candidate.size() > 1;
    }

    /** The interval for the ratio, which misses it with the chance {@code risk}. */
    Interval interval(double risk) {
        Spread spread = switch (design) {
            case SEPARATE -> separate();
            case POOLED -> pooled();
            case PAIRED -> paired();
        };
        double margin = new TDistribution(spread.freedom()).inverseCumulativeProbability(1 - risk / 2)
                * Math.sqrt(spread.variance());
        // JSON has no infinity.
        double factor = Math.min(Math.exp(margin), 1e9);
        return new Interval(ratio() / factor, ratio() * factor);
    }

    private Spread separate() {
        double baseShare = variance(base) / base.size();
        double candidateShare = variance(candidate) / candidate.size();
        double variance = baseShare + candidateShare;
        return new Spread(
                variance,
                variance
                        * variance
                        / (baseShare * baseShare / (base.size() - 1)
                                + candidateShare * candidateShare / (candidate.size() - 1)));
    }

    /** A base that was noisier than the candidate keeps its own spread. */
    private Spread pooled() {
        int freedom = base.size() + candidate.size() - 2;
        double common = (variance(base) * (base.size() - 1) + variance(candidate) * (candidate.size() - 1)) / freedom;
        return new Spread(Math.max(common, variance(base)) / base.size() + common / candidate.size(), freedom);
    }

    private Spread paired() {
        List<Double> ratios = IntStream.range(0, base.size())
                .mapToObj(round -> candidate.get(round) / base.get(round))
                .toList();
        return new Spread(Math.max(2 * MIN_VARIANCE, variance(ratios)) / ratios.size(), ratios.size() - 1);
    }

    private static List<Double> rounds(List<List<Double>> quantities) {
        int count = quantities.stream().mapToInt(List::size).min().orElseThrow();
        return IntStream.range(0, count)
                .mapToObj(round -> mean(quantities.stream()
                        .map(runs -> mean(runs.subList(round * runs.size() / count, (round + 1) * runs.size() / count)))
                        .toList()))
                .toList();
    }

    /** The geometric one. */
    static double mean(Collection<Double> runs) {
        return Math.exp(StatUtils.mean(logarithms(runs)));
    }

    /** Of the logarithms. */
    static double variance(List<Double> runs) {
        return Math.max(MIN_VARIANCE, StatUtils.variance(logarithms(runs)));
    }

    private static double[] logarithms(Collection<Double> runs) {
        return runs.stream().mapToDouble(Math::log).toArray();
    }
}
