package dev.heddle.coordinator.report.compute;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a run ended: a verdict, the reason for none, or bad input. */
enum Outcome {
    HOLDS,
    VIOLATED,
    TIMEOUT,
    MEMORY,
    BOUND,
    UNSUPPORTED,
    INCOMPLETE,
    CRASH,
    CANCELLED,
    STALLED,
    ERROR;

    static Outcome of(@Nullable Verdict verdict, @Nullable Reason reason) {
        if (reason == null) {
            return verdict == null ? ERROR : verdict == Verdict.HOLDS ? HOLDS : VIOLATED;
        }
        return switch (reason) {
            case TIMEOUT -> TIMEOUT;
            case MEMORY -> MEMORY;
            case BOUND -> BOUND;
            case UNSUPPORTED -> UNSUPPORTED;
            case INCOMPLETE -> INCOMPLETE;
            case CRASH -> CRASH;
            case CANCELLED -> CANCELLED;
            case STALLED -> STALLED;
        };
    }

    boolean decided() {
        return this == HOLDS || this == VIOLATED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
