package dev.heddle.engine;

import dev.heddle.limits.Deadline;

/** Tells a job when it has worked alone for long enough and idle slots wait for it to split. Once it has, that stays so. */
public final class SpareSlotWatch {
    private final SpareSlots spare;
    private final Deadline time;
    private final Deadline patience;
    private volatile int taken;

    public SpareSlotWatch(JobContext context) {
        spare = context.spare();
        time = context.deadline().inRealTime();
        patience = time.atMost(spare.patience());
    }

    public boolean isDue() {
        int offered = spare.count();
        if (taken == 0
                && offered > 0
                && patience.remaining().isZero()
                && !time.remaining().isZero()) {
            taken = offered;
        }
        return taken > 0;
    }

    /** Whether {@link #isDue} has said so. */
    public boolean hasFired() {
        return taken > 0;
    }

    /** How many slots to split for, the job's own included. */
    public int slots() {
        return 1 + Math.max(taken, spare.count());
    }

    /** The context of work that is given up when it is time to split. */
    public JobContext interrupting(JobContext context) {
        return context.until(context.deadline().orWhen(this::isDue));
    }
}
