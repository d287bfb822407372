package dev.heddle.solver.horn;

/** Z3 has given up for a reason other than time, or has answered in a form that cannot be used. */
public final class UndecidedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UndecidedException(String message) {
        super(message);
    }
}
