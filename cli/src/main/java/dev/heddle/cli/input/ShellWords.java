package dev.heddle.cli.input;

import java.util.ArrayList;
import java.util.List;

/** Splits a command as a POSIX shell does, and expands nothing. */
final class ShellWords {
    private ShellWords() {}

    /** Throws {@link IllegalArgumentException} if a quote is never closed. */
    static List<String> split(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        for (int index = 0; index < command.length(); index++) {
            char next = command.charAt(index);
            if (quote == 0 && Character.isWhitespace(next)) {
                if (inWord) {
                    words.add(word.toString());
                    word.setLength(0);
                }
                inWord = false;
                continue;
            }
            inWord = true;
            if (next == '\\' && index + 1 < command.length() && escapes(quote, command.charAt(index + 1))) {
                word.append(command.charAt(++index));
            } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
                quote = quote == 0 ? next : 0;
            } else {
                word.append(next);
            }
        }
        if (quote != 0) {
            throw new IllegalArgumentException("a quote in the command is never closed");
        }
        if (inWord) {
            words.add(word.toString());
        }
        return words;
    }

    private static boolean escapes(char quote, char following) {
        return quote == 0 || (quote == '"' && "\"\\$`".indexOf(following) >= 0);
    }
}
