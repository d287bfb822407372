package dev.heddle.limits;

/** Unwinds a computation whose {@link Deadline} has passed. */
public final class OutOfTimeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private static final String MESSAGE = "the time limit was reached";

    public OutOfTimeException() {
        super(MESSAGE, null, false, false);
    }

    /** With the stage, such as "in the pointer analysis". */
    public OutOfTimeException(String stage) {
        super(MESSAGE + " " + stage, null, false, false);
    }
}
