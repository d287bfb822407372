package dev.heddle.engine.auto.search;

import dev.heddle.model.DeadEnd;
import dev.heddle.model.Undefined;

/** Ends a step, before it has had any effect, that has undefined behaviour or is not supported. */
final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient DeadEnd deadEnd;
    /** Whether an object was too large, which says little if its size came from a sampled input. */
    final boolean outOfRoom;

    Stuck(DeadEnd deadEnd, boolean outOfRoom) {
        super(deadEnd.what(), null, false, false);
        this.deadEnd = deadEnd;
        this.outOfRoom = outOfRoom;
    }

    Stuck(String construct, boolean outOfRoom) {
        this(DeadEnd.notModelled(construct), outOfRoom);
    }

    Stuck(Undefined behaviour) {
        this(behaviour.deadEnd(), false);
    }
}
