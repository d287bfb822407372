package dev.heddle.trace;

import dev.heddle.model.Statement;

/** A witness that may need a value which the real program cannot compute. */
public final class InexactException extends RuntimeException {
    private static final long serialVersionUID = 1;

    InexactException(Statement choice) {
        super(choice.position() + ": a violation that may depend on the result of " + choice.subject());
    }
}
