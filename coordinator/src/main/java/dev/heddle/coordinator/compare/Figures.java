package dev.heddle.coordinator.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spells amounts and ratios. */
final class Figures {
    private Figures() {}

    static String amount(double value, String unit) {
        return switch (unit) {
            case "s" -> String.format(Locale.ROOT, "%.2f s", value);
            case "B" -> Math.round(value / (1 << 20)) + " MB";
            default ->
                new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString() + " " + unit;
        };
    }

    static String change(double ratio) {
        if (ratio > 100) {
            return ">100x";
        }
        double percent = (ratio - 1) * 100;
        return String.format(Locale.ROOT, Math.abs(percent) < 9.95 ? "%+.1f%%" : "%+.0f%%", percent);
    }

    static String interval(@Nullable Double low, @Nullable Double high) {
        return low == null || high == null ? "" : change(low) + " to " + change(high);
    }

    static String percent(double fraction) {
        return BigDecimal.valueOf(fraction)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
