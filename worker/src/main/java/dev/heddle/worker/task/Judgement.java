package dev.heddle.worker.task;

import dev.heddle.engine.Verdict;
import java.util.Locale;

/** How a verdict compares with the expected one. */
public enum Judgement {
    RIGHT,
    WRONG,
    UNKNOWN;

    static Judgement of(Verdict verdict, Verdict expected) {
        if (verdict == Verdict.UNKNOWN) {
            return UNKNOWN;
        }
        return verdict == expected ? RIGHT : WRONG;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
