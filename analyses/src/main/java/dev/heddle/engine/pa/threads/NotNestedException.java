package dev.heddle.engine.pa.threads;

import dev.heddle.model.Position;

/** A thread may release locks in another order than the reverse of taking them. */
public final class NotNestedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotNestedException(Position position, String problem) {
        super(position + ": locks are not nested: " + problem);
    }
}
