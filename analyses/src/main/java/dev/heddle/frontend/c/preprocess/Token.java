package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.InputException;
import dev.heddle.model.Position;
import java.util.List;

/**
 * A preprocessing token.
 *
 * @param column counted from 1, or 0 if a macro supplies it; the first token of an expansion has that of the macro's name
 * @param spaced whether white space comes before it
 * @param frozen whether it names a macro that must never be expanded here, having been met inside its own expansion
 */
public record Token(
        Kind kind, String text, Position position, int column, boolean startsLine, boolean spaced, boolean frozen) {
    /** What a token is. Keywords are words. */
    public enum Kind {
        WORD,
        NUMBER,
        CHARACTER,
        STRING,
        PUNCTUATOR,
        /** A character that C has no use for, or a quote that is never closed. */
        STRAY,
        /** From here on members are aligned to at most as many bytes as the text says; 0 lifts the cap. */
        PACK,
        OPENMP,
        /** Closes the expansion of the macro that the text names. */
        MACRO_END,
        END
    }

    static Token of(Kind kind, String text, Position position) {
        return new Token(kind, text, position, 0, false, true, false);
    }

    public boolean is(String spelling) {
        return text.equals(spelling);
    }

    public boolean isWord() {
        return kind == Kind.WORD;
    }

    public InputException error(String problem) {
        return new InputException(position, problem);
    }

    /** The token as an error message names it. */
    public String quoted() {
        if (kind == Kind.END) {
            return "the end of the input";
        }
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }

    /** The tokens' text, with one space wherever the source had any. */
    public static String spell(List<Token> tokens) {
        StringBuilder text = new StringBuilder();
        for (Token token : tokens) {
            text.append(token.spaced && !text.isEmpty() ? " " : "").append(token.text);
        }
        return text.toString();
    }

    Token at(Position use, boolean space) {
        return new Token(kind, text, use, 0, false, space, frozen);
    }

    Token inPlaceOf(Token use) {
        return new Token(kind, text, use.position, use.column, false, use.spaced, frozen);
    }

    Token from(Position marked) {
        return new Token(kind, text, marked, column, startsLine, spaced, frozen);
    }

    Token freeze() {
        return new Token(kind, text, position, column, false, spaced, true);
    }
}
