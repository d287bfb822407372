package dev.heddle.coordinator.compare;

import org.jspecify.annotations.Nullable;

/**
 * A measure of one task or benchmark, ready to be judged.
 *
 * @param floor a smaller difference does not matter
 * @param carryOver a smaller difference can come from what ran before
 */
record Trial(
        Comparison.Subject subject,
        Measure measure,
        String unit,
        Samples samples,
        double floor,
        double carryOver,
        boolean moreIsBetter) {

    boolean measurable() {
        return Math.max(samples.baseMean(), samples.candidateMean()) >= floor;
    }

    boolean hasInterval() {
        return measurable() && samples.repeated();
    }

    /** Takes the chance that this one interval misses its ratio. */
    Comparison.MeasureRow judge(Thresholds thresholds, double risk) {
        Samples.Interval interval = hasInterval() ? samples.interval(risk) : null;
        return new Comparison.MeasureRow(
                subject,
                measure,
                unit,
                samples.baseMean(),
                samples.candidateMean(),
                samples.base().size(),
                samples.candidate().size(),
                samples.ratio(),
                interval == null ? null : interval.low(),
                interval == null ? null : interval.high(),
                finding(thresholds, interval));
    }

    private Finding finding(Thresholds thresholds, Samples.@Nullable Interval interval) {
        double difference = Math.abs(samples.candidateMean() - samples.baseMean());
        if (difference == 0 || difference < floor || !thresholds.matters(samples.baseMean(), samples.candidateMean())) {
            return Finding.SAME;
        }
        if (interval == null
                || difference < carryOver
                || (interval.low() <= thresholds.drift() && interval.high() >= 1 / thresholds.drift())) {
            return Finding.INCONCLUSIVE;
        }
        return (samples.ratio() > 1) == moreIsBetter ? Finding.IMPROVEMENT : Finding.REGRESSION;
    }
}
