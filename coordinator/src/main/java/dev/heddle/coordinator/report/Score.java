package dev.heddle.coordinator.report;

import dev.heddle.engine.Verdict;

/** SV-COMP's points for one task. */
public final class Score {
    public static final String RULE =
            "SV-COMP's score: 2 for a right holds, 1 for a right violated, -32 for a wrong holds, -16 for a wrong violated.";

    private Score() {}

    public static int of(Verdict verdict, Verdict expected) {
        return switch (verdict) {
            case HOLDS -> expected == Verdict.HOLDS ? 2 : -32;
            case VIOLATED -> expected == Verdict.VIOLATED ? 1 : -16;
            case UNKNOWN -> 0;
        };
    }
}
