package dev.heddle.frontend.c.preprocess;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The values of integer, character and string tokens. */
public final class Literals {
    private static final Set<String> INTEGER_SUFFIXES = Set.of("", "u", "l", "ul", "lu", "ll", "ull", "llu");

    private Literals() {}

    /**
     * An integer constant as it is written.
     *
     * @param value read as unsigned
     * @param longs how many times its suffix says {@code l}
     */
    public record WholeNumber(long value, boolean decimal, boolean unsigned, int longs) {}

    public static boolean isFloating(Token number) {
        String text = number.text().toLowerCase(Locale.ROOT);
        return text.contains(".") || text.contains(text.startsWith("0x") ? "p" : "e");
    }

    public static WholeNumber wholeNumber(Token number) {
        String text = number.text().toLowerCase(Locale.ROOT);
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : text.startsWith("0") ? 8 : 10;
        int start = radix == 16 || radix == 2 ? 2 : 0;
        int end = start;
        while (end < text.length() && Character.digit(text.charAt(end), radix) >= 0) {
            end++;
        }
        String suffix = text.substring(end);
        if (end == start || !INTEGER_SUFFIXES.contains(suffix)) {
            throw number.error(number.quoted() + " is not a valid integer");
        }
        try {
            boolean unsigned = suffix.contains("u");
            long value = Long.parseUnsignedLong(text, start, end, radix);
            return new WholeNumber(value, radix == 10, unsigned, suffix.length() - (unsigned ? 1 : 0));
        } catch (NumberFormatException tooLarge) {
            throw number.error("the integer " + number.quoted() + " does not fit in 64 bits");
        }
    }

    /** The bytes of one element of a character or string token. */
    public static int unitBytes(Token quoted) {
        String text = quoted.text();
        return text.startsWith("L") || text.startsWith("U")
                ? 4
                : text.startsWith("u") && !text.startsWith("u8") ? 2 : 1;
    }

    public static int character(Token token) {
        List<Integer> units = units(token, unitBytes(token));
        if (units.isEmpty()) {
            throw token.error("the character constant is empty");
        }
        if (unitBytes(token) > 1) {
            return units.get(units.size() - 1);
        }
        int value = 0;
        for (int unit : units) {
            value = (value << 8) | (unit & 0xFF);
        }
        return units.size() == 1 ? (byte) value : value;
    }

    /** What stands between the quotes, in UTF-8, UTF-16 or UTF-32. */
    public static List<Integer> units(Token token, int unitBytes) {
        String text = token.text();
        int end = text.length() - 1;
        int index = text.indexOf(text.charAt(end)) + 1;
        List<Integer> units = new ArrayList<>();
        while (index < end) {
            int point = text.codePointAt(index);
            index += Character.charCount(point);
            if (point == '\\') {
                index = escape(token, index, unitBytes, units);
            } else {
                encode(point, unitBytes, units);
            }
        }
        return units;
    }

    /** The name in a line marker. A compiler escapes each byte of it that is not ASCII. */
    static String fileName(Token string) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        units(string, 1).forEach(bytes::write);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private static int escape(Token token, int index, int unitBytes, List<Integer> units) {
        String text = token.text();
        char letter = text.charAt(index);
        boolean octal = letter >= '0' && letter <= '7';
        if (!octal && "xuU".indexOf(letter) < 0) {
            int known = "abeEfnrtv".indexOf(letter);
            encode(known < 0 ? letter : "\007\b\033\033\f\n\r\t\013".charAt(known), unitBytes, units);
            return index + 1;
        }
        int radix = octal ? 8 : 16;
        int most = octal ? 3 : letter == 'u' ? 4 : letter == 'U' ? 8 : text.length();
        int start = octal ? index : index + 1;
        int end = start;
        int value = 0;
        while (end - start < most && Character.digit(text.charAt(end), radix) >= 0) {
            value = value * radix + Character.digit(text.charAt(end++), radix);
        }
        boolean universal = letter == 'u' || letter == 'U';
        if (end == start || (universal && (end - start < most || !Character.isValidCodePoint(value)))) {
            throw token.error("the escape \\" + letter + " needs valid hexadecimal digits");
        }
        if (universal) {
            encode(value, unitBytes, units);
        } else {
            units.add(value);
        }
        return end;
    }

    private static void encode(int point, int unitBytes, List<Integer> units) {
        if (unitBytes == 4 || point < 0x80) {
            units.add(point);
        } else if (unitBytes == 2) {
            for (char unit : Character.toChars(point)) {
                units.add((int) unit);
            }
        } else {
            for (byte unit : Character.toString(point).getBytes(StandardCharsets.UTF_8)) {
                units.add(unit & 0xFF);
            }
        }
    }
}
