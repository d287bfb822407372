package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The parser's place in the tokens of a translation unit. */
final class Cursor {
    static final int MAX_NESTING = 5000;

    private final List<Token> tokens = new ArrayList<>();
    private final NavigableMap<Integer, Integer> packingFrom = new TreeMap<>();
    private final BitSet afterOpenMp = new BitSet();
    private int index;
    private int nesting;

    Cursor(List<Token> preprocessed) {
        for (Token token : preprocessed) {
            if (token.kind() == Token.Kind.PACK) {
                packingFrom.put(tokens.size(), Integer.parseInt(token.text()));
            } else if (token.kind() == Token.Kind.OPENMP) {
                afterOpenMp.set(tokens.size());
            } else {
                tokens.add(token);
            }
        }
    }

    Token peek() {
        return tokens.get(index);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(index + ahead, tokens.size() - 1));
    }

    /** The next token's text, with one spelling for each keyword. */
    String keyword() {
        return Keywords.canonical(peek().text());
    }

    boolean at(String text) {
        return peek().is(text);
    }

    boolean atEnd() {
        return peek().kind() == Token.Kind.END;
    }

    boolean atName() {
        return Keywords.isName(peek());
    }

    Token take() {
        if (atEnd()) {
            throw peek().error("the input ends too early");
        }
        return tokens.get(index++);
    }

    String takeKeyword() {
        return Keywords.canonical(take().text());
    }

    boolean acceptKeyword(String keyword) {
        return keyword().equals(keyword) && accept(peek().text());
    }

    boolean accept(String text) {
        boolean found = at(text);
        index += found ? 1 : 0;
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            // A missing semicolon belongs to the line that lacks it.
            Token blamed = text.equals(";") && index > 0 ? tokens.get(index - 1) : peek();
            throw blamed.error("expected '" + text + "' before " + peek().quoted());
        }
    }

    Token name() {
        if (!atName()) {
            throw expected("a name");
        }
        return take();
    }

    InputException expected(String what) {
        return peek().error("expected " + what + " before " + peek().quoted());
    }

    /** Skips from an opening bracket to just past the one that closes it. */
    void skipBracketed(String open, String close) {
        Token opening = peek();
        expect(open);
        int depth = 1;
        while (depth > 0) {
            if (atEnd()) {
                throw opening.error("'" + open + "' is never closed");
            }
            Token token = take();
            depth += token.is(open) ? 1 : token.is(close) ? -1 : 0;
        }
    }

    List<Token> tokens() {
        return tokens;
    }

    int mark() {
        return index;
    }

    void reset(int mark) {
        index = mark;
    }

    Span since(int mark) {
        return new Span(tokens, mark, index);
    }

    /** The cap that {@code #pragma pack} puts on alignment here, or 0. */
    int packing() {
        Map.Entry<Integer, Integer> entry = packingFrom.floorEntry(index);
        return entry == null ? 0 : entry.getValue();
    }

    /** Whether an OpenMP pragma stands here; says so once. */
    boolean takeOpenMp() {
        boolean found = afterOpenMp.get(index);
        afterOpenMp.set(index, false);
        return found;
    }

    void enter() {
        if (++nesting > MAX_NESTING) {
            throw peek().error("the code is nested deeper than the limit of " + MAX_NESTING);
        }
    }

    void leave() {
        nesting--;
    }
}
