package dev.heddle.trace;

import dev.heddle.model.Undefined;

/** Ends a step that has undefined behaviour or is not supported. */
final class StuckException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StuckException(String construct) {
        super(construct, null, false, false);
    }

    StuckException(Undefined behaviour) {
        this(behaviour.text());
    }

    String construct() {
        return String.valueOf(getMessage());
    }
}
