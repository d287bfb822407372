package dev.heddle.facts.pointers;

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
        Value merged = value.merge(more, changes >= JOINS_BEFORE_WIDENING);
        if (merged.equals(value)) {
            return false;
        }
        value = merged;
        changes++;
        return true;
    }
}
