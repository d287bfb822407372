package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declared name with its type.
 *
 * @param name empty if the declarator is abstract
 * @param token the name, or where it would stand
 * @param parameters the parameter list, if this declares a function
 */
record Declarator(
        String name,
        Token token,
        CType type,
        Attributes attributes,
        @Nullable Parameters parameters) {
    /**
     * A parameter list.
     *
     * @param scope what the list declares, which a function's body can see
     * @param lengths the assignments that compute the lengths of variable-length arrays in the list
     */
    record Parameters(List<Symbol> symbols, boolean variadic, boolean prototyped, Scope scope, List<Node> lengths) {}
}
