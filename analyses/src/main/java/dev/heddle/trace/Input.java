package dev.heddle.trace;

import dev.heddle.model.ScalarType;

/** What a thread's next step needs from outside. */
public sealed interface Input {
    /** One of the values from 0 to {@code count - 1}; a step that needs nothing has one. */
    record OneOf(int count) implements Input {}

    /** Any value of a type with too many to try. */
    record AnyValue(ScalarType type) implements Input {}
}
