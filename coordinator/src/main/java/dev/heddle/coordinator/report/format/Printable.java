package dev.heddle.coordinator.report.format;

import java.util.stream.Collectors;

/** Users' text without what could break a line, a terminal or an XML parser. */
final class Printable {
    private Printable() {}

    static String line(String text) {
        StringBuilder clean = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            int type = Character.getType(character);
            if (Character.isWhitespace(character)) {
                clean.append(' ');
            } else if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.SURROGATE
                    || character == 0xFFFE
                    || character == 0xFFFF) {
                clean.append('\uFFFD');
            } else {
                clean.appendCodePoint(character);
            }
        });
        return clean.toString();
    }

    static String lines(String text) {
        return text.lines().map(Printable::line).collect(Collectors.joining("\n"));
    }
}
