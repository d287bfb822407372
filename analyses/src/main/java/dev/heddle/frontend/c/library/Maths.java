package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Floats;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** The functions of {@code <math.h>} whose results IEEE 754 fixes to the last bit. */
final class Maths {
    private Maths() {}

    static @Nullable Expr model(LibraryCall call) {
        CType result = call.node().type();
        boolean single = result.size() == Float.BYTES;
        if (!result.isReal() || (single && !call.name().endsWith("f"))) {
            return null;
        }
        ScalarType type = result.scalar();
        return switch (call.name().substring(0, call.name().length() - (single ? 1 : 0))) {
            case "inf", "huge_val" -> Floats.constant(type, Double.POSITIVE_INFINITY);
            case "fabs" -> Floats.magnitude(call.real(0, type));
            case "floor" -> floor(call.real(0, type));
            case "ceil" -> ceiling(call.real(0, type));
            case "trunc" -> {
                Expr value = call.real(0, type);
                yield Exprs.select(isNegative(value), ceiling(value), floor(value));
            }
            case "sqrt" -> {
                Expr value = call.real(0, type);
                call.setErrnoIf(isNegative(value), Errno.EDOM);
                yield Exprs.binary(Operator.FLOAT_ROOT, value, 0);
            }
            default -> null;
        };
    }

    private static Expr floor(Expr value) {
        return Exprs.binary(Operator.FLOAT_FLOOR, value, 0);
    }

    private static Expr ceiling(Expr value) {
        return Floats.negated(floor(Floats.negated(value)));
    }

    private static Expr isNegative(Expr value) {
        return Floats.binary(Operator.LESS, value, Floats.constant(value.type(), 0));
    }
}
