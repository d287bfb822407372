package dev.heddle.coordinator.compare;

import org.jspecify.annotations.Nullable;

/**
 * A measure of one task or benchmark, ready to be judged.
 *
 * @param looks in how many confirming batches it has run
 * @param reservation what can hide a regression, however well the runs agree
 * @param value the name of a {@link Measure#VALUE}
 */
record Trial(
        Comparison.Subject subject,
        Measure measure,
        Scale scale,
        Samples samples,
        Allowance allowance,
        int looks,
        @Nullable Cause reservation,
        @Nullable String value) {

    /**
     * How a quantity is read.
     *
     * @param floor a smaller difference does not matter
     * @param singleRunError the factor by which the ratio of two single runs is taken to err at most
     */
    record Scale(String unit, double floor, double singleRunError, boolean moreIsBetter) {
        /** The floor is five steps of the coarser meter. */
        static final Scale SECONDS = new Scale("s", 0.05, 1.5, false);

        static final Scale BYTES = new Scale("B", 16 << 20, 1.1, false);

        static final Scale COUNT = new Scale("", 1, 1.5, false);

        Scale withFloor(double other) {
            return new Scale(unit, other, singleRunError, moreIsBetter);
        }

        /** Whether a candidate can be worse than the base by this factor, and still pass as no regression. */
        boolean tolerates(Thresholds thresholds, double base, double ratio) {
            return ratio < thresholds.tolerance() || base * (ratio - 1) < floor;
        }
    }

    /** A difference below this amount has another explanation than the candidate. */
    record Allowance(double amount, Cause cause) {
        static final Allowance NONE = carryOver(0);

        static Allowance carryOver(double amount) {
            return new Allowance(amount, Cause.WARM_RUNNER);
        }
    }

    /** With the reason why the row can still hide a regression, if it can. */
    record Judged(Comparison.MeasureRow row, @Nullable Cause doubt) {}

    Trial(Comparison.Subject subject, Measure measure, Scale scale, Samples samples) {
        this(subject, measure, scale, samples, Allowance.NONE, 0, null);
    }

    Trial(
            Comparison.Subject subject,
            Measure measure,
            Scale scale,
            Samples samples,
            Allowance allowance,
            int looks,
            @Nullable Cause reservation) {
        this(subject, measure, scale, samples, allowance, looks, reservation, null);
    }

    Trial ofValue(String name) {
        return new Trial(subject, measure, scale, samples, allowance, looks, reservation, name);
    }

    boolean measurable() {
        return Math.max(samples.baseMean(), samples.candidateMean()) >= scale.floor();
    }

    boolean hasInterval() {
        return measurable() && samples.repeated();
    }

    /** Takes the number of intervals that share the comparison's risk. */
    Judged judge(Thresholds thresholds, long intervals) {
        double risk = thresholds.risk(looks);
        Samples.Interval interval = hasInterval() ? samples.interval(risk / (double) intervals) : null;
        Finding finding = finding(thresholds, interval);
        Cause doubt = finding == Finding.REGRESSION || !measurable() ? null : doubt(thresholds, interval, risk);
        return new Judged(
                new Comparison.MeasureRow(
                        subject,
                        measure,
                        value,
                        scale.unit(),
                        samples.baseMean(),
                        samples.candidateMean(),
                        samples.base().size(),
                        samples.candidate().size(),
                        samples.ratio(),
                        interval == null ? null : interval.low(),
                        interval == null ? null : interval.high(),
                        doubt == null ? finding : Finding.INCONCLUSIVE),
                doubt);
    }

    private Finding finding(Thresholds thresholds, Samples.@Nullable Interval interval) {
        if (!matters(thresholds)) {
            return Finding.SAME;
        }
        if (interval == null || difference() < allowance.amount() || !beyondDrift(thresholds, interval)) {
            return Finding.INCONCLUSIVE;
        }
        return worse() ? Finding.REGRESSION : Finding.IMPROVEMENT;
    }

    private @Nullable Cause doubt(Thresholds thresholds, Samples.@Nullable Interval interval, double risk) {
        if (reservation != null) {
            return reservation;
        }
        if (!(worse() && matters(thresholds)) && scale.tolerates(thresholds, samples.baseMean(), worstRatio(risk))) {
            return null;
        }
        if (interval == null) {
            return Cause.ONE_RUN;
        }
        return worse() && matters(thresholds) && beyondDrift(thresholds, interval) ? allowance.cause() : Cause.NOISE;
    }

    /** Every task must pass this bound, so unlike a finding it needs no correction for their number. */
    private double worstRatio(double risk) {
        if (!hasInterval()) {
            return (scale.moreIsBetter() ? 1 / samples.ratio() : samples.ratio()) * scale.singleRunError();
        }
        // Only one end counts, so that end can have all the risk.
        Samples.Interval interval = samples.interval(Math.min(2 * risk, 0.5));
        return scale.moreIsBetter() ? 1 / interval.low() : interval.high();
    }

    private boolean matters(Thresholds thresholds) {
        return difference() > 0
                && difference() >= scale.floor()
                && thresholds.matters(samples.baseMean(), samples.candidateMean());
    }

    private static boolean beyondDrift(Thresholds thresholds, Samples.Interval interval) {
        return interval.low() > thresholds.drift() || interval.high() < 1 / thresholds.drift();
    }

    private boolean worse() {
        return (samples.ratio() > 1) != scale.moreIsBetter();
    }

    private double difference() {
        return Math.abs(samples.candidateMean() - samples.baseMean());
    }
}
