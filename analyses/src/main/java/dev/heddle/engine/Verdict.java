package dev.heddle.engine;

import java.util.Locale;

/** The answer to a task, from best to worst. */
public enum Verdict {
    /** Proved for every schedule and input. */
    HOLDS,
    UNKNOWN,
    /** Shown by a replayed schedule. */
    VIOLATED;

    public Verdict worst(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
