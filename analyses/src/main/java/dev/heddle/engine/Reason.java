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
    CANCELLED,

    /** The job got too little CPU time to use up its limit. It says nothing about the engine. */
    STALLED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
