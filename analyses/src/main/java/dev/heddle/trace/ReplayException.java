package dev.heddle.trace;

/** A schedule does not show what its engine claimed. */
public final class ReplayException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ReplayException(String message) {
        super(message);
    }
}
