package dev.heddle.trace;

import dev.heddle.model.Expr;
import dev.heddle.model.Site;
import java.util.function.ToLongFunction;

/** Sees each instruction after it has run. */
@FunctionalInterface
interface Observer {
    /** Gets in {@code values} the registers as the instruction left them. */
    void ran(int thread, Site site, ToLongFunction<Expr> values);
}
