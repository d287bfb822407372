package dev.heddle.engine.auto.search;

import dev.heddle.model.Undefined;

/** Ends a step, before it has had any effect, that has undefined behaviour or is not supported. */
final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String construct;
    /** Whether an object was too large, which says little if its size came from a sampled input. */
    final boolean outOfRoom;

    Stuck(String construct, boolean outOfRoom) {
        super(construct, null, false, false);
        this.construct = construct;
        this.outOfRoom = outOfRoom;
    }

    Stuck(Undefined behaviour) {
        this(behaviour.text(), false);
    }
}
