package dev.heddle.coordinator.compare;

import java.util.Locale;

/** Why a comparison cannot rule out a regression. */
public enum Cause {
    NOTHING_IN_COMMON(Remedy.NONE, "Nothing was compared: the two have no results in common."),
    SAME_RUN(Remedy.NONE, "The candidate is the base itself."),
    NOTHING_FINISHED(Remedy.NONE, "Every task reached a limit in both batches."),
    CANCELLED(Remedy.ONE_RERUN, "Runs of %s were cancelled."),
    STALLED(Remedy.ONE_RERUN, "Every run of %s stalled in one of the batches, for want of CPU time."),
    ONLY_IN_BASE(Remedy.NONE, "The candidate lacks %s of the base."),
    NEW_AND_FAILED(Remedy.NONE, "%s that the base lacks got an error, a crash or a wrong verdict."),
    FAILED(Remedy.NONE, "%s got an error or a crash in both batches."),
    CONTRADICTION(Remedy.NONE, "The candidate's repetitions of %s contradict each other, as the base's do."),
    FEWER_ANSWERS(Remedy.ONE_RERUN, "%s got fewer answers than in the base, which chance can explain."),
    LOWER_BOUND(
            Remedy.NONE,
            "A part of %s did not come to its end in the candidate alone, so the time is only a lower bound."),
    ONE_RUN(Remedy.RERUNS, "%s ran only once on a side, which gives no interval."),
    NOISE(Remedy.RERUNS, "The runs of %s vary too much to rule out a regression."),
    WARM_RUNNER(
            Remedy.RERUNS_OF_BOTH,
            "%s got worse by no more than a warm runner can carry over; fresh runners would tell."),
    OTHER_RUNNER(Remedy.RERUNS_OF_BOTH, "%s ran on warm runners in one batch and on fresh ones in the other."),
    SPREAD(
            Remedy.RERUNS_OF_BOTH,
            "%s split to fill idle slots, so the time depends on what else was running. --no-spread prevents that."),
    OTHER_METHOD(
            Remedy.NONE,
            "%s ran on warm runners in a release that charged their warming up to the tasks. Run that batch again."),
    SLOWER_RERUNS(
            Remedy.NONE, "Only the reruns of %s were slower than the base, which the machine's load can explain."),
    OTHER_PROCESSOR(Remedy.RERUNS_OF_BOTH, "%s ran on other processors than in the base, without a reference task."),
    SLOW_REFERENCE(
            Remedy.RERUNS_OF_BOTH,
            "The reference tasks took twice as long or more, so the correction can hide a slowdown of %s.");

    /** What further runs can do about it. */
    enum Remedy {
        NONE,
        ONE_RERUN,
        RERUNS,
        /** Only runs of both sides in turn help. */
        RERUNS_OF_BOTH
    }

    private final Remedy remedy;
    private final String sentence;

    Cause(Remedy remedy, String sentence) {
        this.remedy = remedy;
        this.sentence = sentence;
    }

    Remedy remedy() {
        return remedy;
    }

    /** Takes words such as "3 tasks". */
    String sentence(String affected) {
        return sentence.replace("%s", affected);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
