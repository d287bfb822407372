package dev.heddle.engine;

import java.util.Locale;

/** What a task asks about a program. */
public enum Property {
    ASSERTION,
    RACE,
    ATOMICITY,
    DEADLOCK,
    TERMINATION;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
