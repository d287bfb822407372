package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import java.util.List;

/**
 * A piece of syntax, by the indices of its first token and of the one after its last.
 *
 * @param name that of a function or of a call's callee, and otherwise empty
 */
public record Construct(Kind kind, int from, int to, String name) {
    /** An {@code EXPRESSION} is a full expression in an initializer, or in the head of a statement. */
    public enum Kind {
        FUNCTION_BODY,
        STATEMENT,
        DECLARATION,
        EXPRESSION,
        CALL
    }

    /** Those of a translation unit, each after all that it contains. */
    public record OfUnit(List<Token> tokens, List<Construct> constructs) {}
}
