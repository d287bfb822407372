package dev.heddle.engine.auto.memory;

import dev.heddle.model.DeadEnd;
import dev.heddle.model.Undefined;

/** Ends a step, before it has had any effect, that has undefined behaviour or is not supported. */
public final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient DeadEnd deadEnd;
    /** Whether an object was too large, which says little if its size came from a sampled input. */
    public final boolean outOfRoom;

    public Stuck(DeadEnd deadEnd, boolean outOfRoom) {
        super(deadEnd.what(), null, false, false);
        this.deadEnd = deadEnd;
        this.outOfRoom = outOfRoom;
    }

    public Stuck(String construct, boolean outOfRoom) {
        this(DeadEnd.notModelled(construct), outOfRoom);
    }

    public Stuck(Undefined behaviour) {
        this(behaviour.deadEnd(), false);
    }
}
