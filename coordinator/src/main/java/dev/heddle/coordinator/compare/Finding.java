package dev.heddle.coordinator.compare;

import java.util.Locale;

/** What a difference amounts to, the gravest first. */
public enum Finding {
    REGRESSION,
    IMPROVEMENT,
    /** A certain difference that is neither better nor worse, or is below the minimum effect. */
    CHANGED,
    /** Large enough to matter, but noise can explain it; or noise can hide a regression. */
    INCONCLUSIVE,
    SAME;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
