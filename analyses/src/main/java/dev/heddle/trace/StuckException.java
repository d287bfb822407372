package dev.heddle.trace;

import dev.heddle.model.DeadEnd;
import dev.heddle.model.Undefined;

/** Ends a step, before it has had any effect, that has undefined behaviour or is not supported. */
public final class StuckException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient DeadEnd deadEnd;
    /** Whether an object was too large, which says little if its size came from a sampled input. */
    public final boolean outOfRoom;

    public StuckException(DeadEnd deadEnd) {
        this(deadEnd, false);
    }

    private StuckException(DeadEnd deadEnd, boolean outOfRoom) {
        super(deadEnd.what(), null, false, false);
        this.deadEnd = deadEnd;
        this.outOfRoom = outOfRoom;
    }

    public StuckException(String construct) {
        this(DeadEnd.notModelled(construct));
    }

    public StuckException(Undefined behaviour) {
        this(behaviour.deadEnd());
    }

    public static StuckException tooLarge(long size) {
        return new StuckException(
                DeadEnd.notModelled("an object of " + Long.toUnsignedString(size) + " bytes, which is more than fits"),
                true);
    }
}
