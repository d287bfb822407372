package dev.heddle.frontend;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code -std} selects.
 *
 * @param version the value of {@code __STDC_VERSION__}, or 0 for C90, which has none
 * @param strict whether it is ISO C, as opposed to GNU C
 */
public record CStandard(int version, boolean strict) {
    public static final int C23 = 202311;

    private static final Pattern NAME = Pattern.compile("(c|gnu|iso9899:)(\\w+)");

    /** Throws {@link IllegalArgumentException} if GCC has no such standard of C. */
    public static CStandard named(String name) {
        Matcher parts = NAME.matcher(name);
        int version = switch (parts.matches() ? parts.group(2) : "") {
            case "89", "90", "1990" -> 0;
            case "199409" -> 199409;
            case "99", "9x", "1999", "199x" -> 199901;
            case "11", "1x", "2011" -> 201112;
            case "17", "18", "2017", "2018" -> 201710;
            case "2x" -> 202000;
            case "23", "2024" -> C23;
            default -> throw new IllegalArgumentException("-std=" + name + " is not a standard of C");
        };
        return new CStandard(version, !name.startsWith("gnu"));
    }
}
