package dev.heddle.trace;

import dev.heddle.model.Expr;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Sees each instruction after it has run. */
@FunctionalInterface
interface Observer {
    /** Gets in {@code values} the frame's registers as the instruction left them, and the step's access so far. */
    void ran(int thread, Frame frame, ToLongFunction<Expr> values, @Nullable Access access);
}
