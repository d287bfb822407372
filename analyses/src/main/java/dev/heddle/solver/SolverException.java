package dev.heddle.solver;

/** A solver gave up for a reason other than time. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    SolverException(String message, Throwable cause) {
        super(message, cause);
    }
}
