package dev.heddle.coordinator.report;

import java.util.Locale;

/** What a column's values are. */
public enum Unit {
    TEXT,
    COUNT,
    SECONDS,
    /** Of 2^20 bytes, as everywhere in Heddle. */
    MEGABYTES,
    RATIO;

    public String format(double value) {
        int decimals = switch (this) {
            case SECONDS -> value >= 100 ? 0 : value >= 0.1 || value == 0 ? 2 : value >= 0.01 ? 3 : 4;
            case RATIO -> value < 1 ? 2 : 1;
            case TEXT, COUNT, MEGABYTES -> 0;
        };
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }
}
