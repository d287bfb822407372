package dev.heddle.coordinator.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spells amounts and ratios. */
final class Figures {
    /** One step of the coarser meter. A shorter time is not known well enough to divide by. */
    private static final double SHORTEST_SECONDS = 0.01;

    private Figures() {}

    static boolean hasRatio(double before, double after, String unit) {
        return Math.min(before, after) >= (unit.equals("s") ? SHORTEST_SECONDS - 1e-9 : unit.equals("B") ? 1 : 0);
    }

    /** The difference itself where a ratio would mean nothing. */
    static String change(double before, double after, String unit) {
        return hasRatio(before, after, unit)
                ? change(after / before)
                : (after < before ? "-" : "+") + amount(Math.abs(after - before), unit);
    }

    static String amount(double value, String unit) {
        return switch (unit) {
            case "s" -> String.format(Locale.ROOT, value >= 0.0015 && value < 0.1 ? "%.3f s" : "%.2f s", value);
            case "B" -> Math.round(value / (1 << 20)) + " MB";
            default ->
                new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString() + " " + unit;
        };
    }

    static String change(double ratio) {
        if (ratio > 100) {
            return ">100x";
        }
        if (ratio >= 10) {
            return Math.round(ratio) + "x";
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

    static String listing(Collection<String> values) {
        List<String> sorted = values.stream().distinct().sorted().toList();
        return sorted.size() <= 4
                ? String.join(" and ", sorted)
                : String.join(" and ", sorted.subList(0, 3)) + " and " + (sorted.size() - 3) + " more";
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
