package dev.heddle.frontend.c.tree;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.model.Position;
import java.util.List;

/** The tokens that a node was parsed from. */
public final class Span {
    private static final int MAX_QUOTED_TOKENS = 60;

    private final List<Token> tokens;
    private final int from;
    private final int to;

    public Span(List<Token> tokens, int from, int to) {
        this.tokens = tokens;
        this.from = from;
        this.to = to;
    }

    public Position position() {
        return tokens.get(from).position();
    }

    /** The text after macro expansion, cut short if it is very long. */
    public String text() {
        int end = Math.min(to, from + MAX_QUOTED_TOKENS);
        return Token.spell(tokens.subList(from, end)) + (end < to ? " ..." : "");
    }

    public InputException error(String problem) {
        return new InputException(position(), problem);
    }
}
