package dev.heddle.differential;

import java.util.ArrayList;
import java.util.List;

/** Reads text whose brackets are balanced, also inside its string literals. */
final class Brackets {
    private static final String SEPARATOR = " ~ ";

    private Brackets() {}

    /** The index of the bracket that closes the parenthesis or brace at {@code open}. */
    static int closing(String text, int open) {
        char opener = text.charAt(open);
        char closer = opener == '(' ? ')' : '}';
        int depth = 0;
        for (int at = open; at < text.length(); at++) {
            depth += text.charAt(at) == opener ? 1 : text.charAt(at) == closer ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        throw new IllegalArgumentException("an open bracket in " + text.substring(open));
    }

    /** The parts between the tildes that stand outside all braces. */
    static List<String> alternatives(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int at = 0;
        while (at < text.length()) {
            if (text.startsWith(SEPARATOR, at)) {
                parts.add(text.substring(start, at));
                at += SEPARATOR.length();
                start = at;
            } else {
                at = text.charAt(at) == '{' ? closing(text, at) + 1 : at + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }
}
