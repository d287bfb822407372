package dev.heddle.limits;

/** An unrolled program, a transition system or a formula would be larger than any solver could use. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String what) {
        super(what, null, false, false);
    }
}
