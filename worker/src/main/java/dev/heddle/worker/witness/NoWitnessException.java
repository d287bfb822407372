package dev.heddle.worker.witness;

/** A result that a witness cannot express. The message says why. */
public final class NoWitnessException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoWitnessException(String reason) {
        super(reason);
    }
}
