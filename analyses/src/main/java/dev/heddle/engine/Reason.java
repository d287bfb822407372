package dev.heddle.engine;

import java.util.Locale;

/** Why a verdict is unknown. */
public enum Reason {
    BOUND,
    TIMEOUT,
    MEMORY,
    UNSUPPORTED,
    INCOMPLETE,
    CRASH,
    CANCELLED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
