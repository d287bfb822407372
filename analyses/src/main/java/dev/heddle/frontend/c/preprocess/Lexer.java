package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.InputException;
import dev.heddle.model.Position;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits one file into preprocessing tokens. */
final class Lexer {
    private static final Set<String> LONG_PUNCTUATORS = Set.of(
            "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=",
            "+=", "-=", "&=", "^=", "|=", "##");
    private static final Map<String, String> DIGRAPHS = Map.of("<:", "[", ":>", "]", "<%", "{", "%>", "}", "%:", "#");
    private static final String PUNCTUATORS = "[](){}.&*+-~!/%<>^|?:;=,#";

    private final String text;
    /** The offsets in {@link #text} at which a physical line starts. */
    private final BitSet lineStarts = new BitSet();

    private final boolean countsLines;
    private Position position;
    private int lineStart;
    private int nextLineStart;
    private int offset;
    private boolean startsLine = true;
    private int lineAfterPrevious;

    /** Tokens carry their physical line if {@code countsLines}, and otherwise all carry {@code start}. */
    Lexer(String source, Position start, boolean countsLines) {
        this.text = splice(source);
        this.position = start;
        this.countsLines = countsLines;
        this.nextLineStart = lineStarts.nextSetBit(0);
    }

    static List<Token> tokens(String source, Position position) {
        Lexer lexer = new Lexer(source, position, false);
        List<Token> tokens = new ArrayList<>();
        for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
            tokens.add(token);
        }
        return tokens;
    }

    private String splice(String source) {
        StringBuilder joined = new StringBuilder(source.length());
        int start = 0;
        for (int end = source.indexOf('\n'); end >= 0; end = source.indexOf('\n', start)) {
            int last = end - 1;
            while (last >= start && (source.charAt(last) == ' ' || source.charAt(last) == '\t')) {
                last--;
            }
            boolean continued = last >= start && source.charAt(last) == '\\';
            joined.append(source, start, continued ? last : end + 1);
            // Lines that hold only a backslash start at one offset, and each needs a mark of its own.
            lineStarts.set(Math.max(joined.length(), lineStarts.length()));
            start = end + 1;
        }
        return joined.append(source, start, source.length()).toString();
    }

    Token next() {
        int before = offset;
        skipBlanks();
        boolean spaced = offset > before;
        boolean first = startsLine;
        startsLine = false;
        if (offset >= text.length()) {
            return new Token(Token.Kind.END, "", position, 0, true, true, false);
        }
        int start = offset;
        advanceLine();
        Token.Kind kind = scan();
        String spelling = text.substring(start, offset);
        if (kind == Token.Kind.PUNCTUATOR && spelling.length() == 2) {
            spelling = DIGRAPHS.getOrDefault(spelling, spelling);
        }
        return new Token(kind, spelling, position, countsLines ? start - lineStart + 1 : 0, first, spaced, false);
    }

    /** The physical line after the logical one that precedes the last token which started a line. */
    int lineAfterPrevious() {
        return lineAfterPrevious;
    }

    private void advanceLine() {
        int passed = 0;
        while (countsLines && nextLineStart >= 0 && nextLineStart <= offset) {
            passed++;
            lineStart = nextLineStart;
            nextLineStart = lineStarts.nextSetBit(nextLineStart + 1);
        }
        if (passed > 0) {
            position = new Position(position.file(), position.line() + passed);
        }
    }

    private void skipBlanks() {
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (next == '\n') {
                if (!startsLine) {
                    advanceLine();
                    lineAfterPrevious = position.line() + 1;
                }
                startsLine = true;
                offset++;
            } else if (next == ' ' || next == '\t' || next == '\f' || next == 0x0B || next == 0x1A || next == 0xFEFF) {
                offset++;
            } else if (next == '/' && peek(1) == '/') {
                int end = text.indexOf('\n', offset);
                offset = end < 0 ? text.length() : end;
            } else if (next == '/' && peek(1) == '*') {
                int end = text.indexOf("*/", offset + 2);
                if (end < 0) {
                    advanceLine();
                    throw new InputException(position, "the comment is never closed");
                }
                offset = end + 2;
            } else {
                return;
            }
        }
    }

    private Token.Kind scan() {
        char first = peek(0);
        if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
            do {
                offset += "eEpP".indexOf(peek(0)) >= 0 && (peek(1) == '+' || peek(1) == '-') ? 2 : 1;
            } while (isWordPart(peek(0)) || peek(0) == '.');
            return Token.Kind.NUMBER;
        }
        int prefix = first == 'u' && peek(1) == '8' ? 2 : first == 'u' || first == 'U' || first == 'L' ? 1 : 0;
        if (peek(prefix) == '"' || peek(prefix) == '\'') {
            offset += prefix;
            return quoted();
        }
        if (isWordPart(first)) {
            while (isWordPart(peek(0))) {
                offset++;
            }
            return Token.Kind.WORD;
        }
        if (PUNCTUATORS.indexOf(first) < 0) {
            offset++;
            return Token.Kind.STRAY;
        }
        offset += punctuatorLength();
        return Token.Kind.PUNCTUATOR;
    }

    private int punctuatorLength() {
        if ("=<>+-&|.#:%".indexOf(peek(1)) >= 0) {
            for (int length = Math.min(3, text.length() - offset); length > 1; length--) {
                String candidate = text.substring(offset, offset + length);
                if (LONG_PUNCTUATORS.contains(candidate) || DIGRAPHS.containsKey(candidate)) {
                    return length;
                }
            }
        }
        return 1;
    }

    private Token.Kind quoted() {
        char quote = text.charAt(offset++);
        while (offset < text.length() && peek(0) != '\n') {
            char next = text.charAt(offset++);
            if (next == quote) {
                return quote == '"' ? Token.Kind.STRING : Token.Kind.CHARACTER;
            }
            if (next == '\\' && offset < text.length()) {
                offset++;
            }
        }
        return Token.Kind.STRAY;
    }

    private char peek(int ahead) {
        return offset + ahead < text.length() ? text.charAt(offset + ahead) : '\n';
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isWordPart(char character) {
        return character == '_' || character == '$' || Character.isLetterOrDigit(character);
    }
}
