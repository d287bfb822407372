package dev.heddle.trace;

import dev.heddle.model.DeadEnd;
import dev.heddle.model.Undefined;

/** Ends a step that has undefined behaviour or is not supported. */
final class StuckException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient DeadEnd deadEnd;

    StuckException(DeadEnd deadEnd) {
        super(deadEnd.what(), null, false, false);
        this.deadEnd = deadEnd;
    }

    StuckException(String construct) {
        this(DeadEnd.notModelled(construct));
    }

    StuckException(Undefined behaviour) {
        this(behaviour.deadEnd());
    }

    DeadEnd deadEnd() {
        return deadEnd;
    }
}
