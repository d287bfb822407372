package dev.heddle.solver;

/** A solver has given up for a reason other than time, or has answered in a form that cannot be used. */
public final class UndecidedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UndecidedException(String message) {
        super(message);
    }

    UndecidedException(String message, Throwable cause) {
        super(message, cause);
    }
}
