package dev.heddle.solver.interpolation;

/** SMTInterpol gave up for a reason other than time. */
public final class UndecidedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UndecidedException(Throwable cause) {
        super("SMTInterpol gave up: " + cause, cause);
    }
}
