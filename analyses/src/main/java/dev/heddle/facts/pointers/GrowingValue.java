package dev.heddle.facts.pointers;

import java.util.function.UnaryOperator;

/** A value that only grows. */
public final class GrowingValue {
    private static final int JOINS_BEFORE_WIDENING = 4;

    private Value value = Value.NOTHING;
    private int changes;

    public Value value() {
        return value;
    }

    /** Says whether the value grew. */
    boolean add(Value more) {
        return add(more, UnaryOperator.identity());
    }

    /** The same, with the sum replaced by a value that covers it. */
    boolean add(Value more, UnaryOperator<Value> cover) {
        Value merged = cover.apply(value.merge(more, changes >= JOINS_BEFORE_WIDENING));
        if (merged.equals(value)) {
            return false;
        }
        value = merged;
        changes++;
        return true;
    }
}
