package dev.heddle.trace;

import dev.heddle.model.DeadEnd;
import org.jspecify.annotations.Nullable;

/** What comes of scheduling a thread. */
public sealed interface StepResult {
    /** The thread has moved, touching memory if {@code access} is present. */
    record Moved(State state, @Nullable Access access) implements StepResult {}

    /** The thread has to wait. */
    record Blocked() implements StepResult {}

    /** The thread has reached a failure. */
    record Failed() implements StepResult {}

    /** The run cannot be followed further: undefined behaviour, or a construct that is not supported. */
    record Stuck(DeadEnd cause) implements StepResult {}
}
