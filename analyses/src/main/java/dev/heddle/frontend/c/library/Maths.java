package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Floats;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** The functions of {@code <math.h>}. Those that are not computed to the last bit give a loose choice. */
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
            case "sin",
                    "cos",
                    "tan",
                    "asin",
                    "acos",
                    "atan",
                    "atan2",
                    "sinh",
                    "cosh",
                    "tanh",
                    "exp",
                    "log",
                    "log2",
                    "log10",
                    "pow",
                    "cbrt",
                    "hypot",
                    "fmod",
                    "fmin",
                    "fmax",
                    "round" -> {
                call.setErrnoIf(loose(call, ScalarType.BOOL), Errno.EDOM);
                call.setErrnoIf(loose(call, ScalarType.BOOL), Errno.ERANGE);
                yield loose(call, type);
            }
            default -> null;
        };
    }

    private static Expr loose(LibraryCall call, ScalarType type) {
        return call.code().chooseLoosely(type, call.text());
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
