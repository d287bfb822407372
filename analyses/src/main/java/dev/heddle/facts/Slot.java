package dev.heddle.facts;

/** A value that only grows. */
final class Slot {
    private static final int JOINS_BEFORE_WIDENING = 4;

    private Value value = Value.NOTHING;
    private int changes;

    Value value() {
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
