package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.tree.Node;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An argument of a library call. It has been evaluated as far as that has effects.
 *
 * @param value produces the value; for a string literal, only asking for it makes the string part of the program
 * @param lent the register whose address the argument is, if the variable was kept out of memory
 */
public record Argument(
        Node node, Supplier<Expr> value, @Nullable Register lent) {}
