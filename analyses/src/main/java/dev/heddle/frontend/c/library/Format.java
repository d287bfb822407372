package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.model.ScalarType;
import java.util.ArrayList;
import java.util.List;

/** The format string of printf or scanf. */
final class Format {
    private Format() {}

    /**
     * A conversion, or a character that stands for itself.
     *
     * @param modifiers what comes between the percent sign and the length: flags, width and precision
     * @param length such as {@code ll}
     * @param letter the conversion, or the plain character
     */
    record Piece(boolean plain, String modifiers, String length, char letter) {
        boolean isBlank() {
            return plain && " \t\n\013\f\r".indexOf(letter) >= 0;
        }

        boolean isInteger() {
            return !plain && "diuxXo".indexOf(letter) >= 0;
        }

        int base() {
            return letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
        }

        /** The integer type that the conversion takes. */
        ScalarType integerType(Code code) {
            int bits = switch (length) {
                case "hh" -> 8;
                case "h" -> 16;
                case "" -> 32;
                case "l", "z", "t" -> code.word().bits();
                default -> 64;
            };
            return letter == 'd' || letter == 'i' ? ScalarType.signed(bits) : ScalarType.unsigned(bits);
        }
    }

    static List<Piece> parse(String format) {
        List<Piece> pieces = new ArrayList<>();
        int index = 0;
        while (index < format.length()) {
            char next = format.charAt(index++);
            if (next != '%') {
                pieces.add(new Piece(true, "", "", next));
                continue;
            }
            int lengthStart = skip(format, index, "-+ #'0123456789.*$");
            int letterAt = skip(format, lengthStart, "hlLqjzt");
            char letter = letterAt < format.length() ? format.charAt(letterAt) : '?';
            pieces.add(new Piece(
                    letter == '%',
                    format.substring(index, lengthStart),
                    format.substring(lengthStart, letterAt),
                    letter));
            index = letterAt + 1;
        }
        return pieces;
    }

    private static int skip(String text, int from, String characters) {
        int index = from;
        while (index < text.length() && characters.indexOf(text.charAt(index)) >= 0) {
            index++;
        }
        return index;
    }
}
