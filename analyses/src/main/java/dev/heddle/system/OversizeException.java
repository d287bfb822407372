package dev.heddle.system;

/** A program's transition system would be too large to build. */
public final class OversizeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OversizeException(String cause) {
        super("the transition system is too large, as " + cause, null, false, false);
    }
}
