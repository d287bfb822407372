package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What GCC knows without a declaration: built-in types, forms with a syntax of their own, and result types. */
record Builtins(Parser parser, Cursor cursor, Types types) {
    /** Declares the built-in types as typedefs, since older headers define some of these names themselves. */
    void declareTypes() {
        declare(types.pointerTo(Types.CHAR), "__builtin_va_list");
        declare(types.integer(Types.INT128_RANK, true), "__int128_t");
        declare(types.integer(Types.INT128_RANK, false), "__uint128_t");
        declare(CType.of(new Shape.Floating("_Float16", 2, 2)), "_Float16");
        declare(Types.FLOAT, "_Float32");
        declare(types.doubleType(), "_Float64", "_Float32x");
        declare(types.longDouble(), "_Float64x", "__float80");
        declare(Types.FLOAT128, "_Float128", "__float128");
    }

    private void declare(CType type, String... names) {
        for (String name : names) {
            parser.scope().declare(name, new Scope.Typedef(type));
        }
    }

    /** Reads the rest of a built-in form whose name has been taken; null if the name is none. */
    @Nullable
    Node read(Token name, int start) {
        switch (name.text()) {
            case "__func__", "__FUNCTION__", "__PRETTY_FUNCTION__" -> {
                StatementParser function = parser.function();
                return LiteralParser.string(function == null ? "" : function.name(), cursor.since(start));
            }
            case "__builtin_offsetof",
                    "__builtin_types_compatible_p",
                    "__builtin_choose_expr",
                    "__builtin_constant_p",
                    "__builtin_expect",
                    "__builtin_object_size",
                    "__builtin_va_start",
                    "__builtin_va_arg",
                    "__builtin_va_copy",
                    "__builtin_va_end" -> {
                if (!cursor.accept("(")) {
                    return null;
                }
                Node node = form(name, start);
                cursor.expect(")");
                return node;
            }
            default -> {
                return null;
            }
        }
    }

    private Node form(Token name, int start) {
        if (name.is("__builtin_offsetof")) {
            return offsetOf(start);
        }
        if (name.is("__builtin_types_compatible_p")) {
            CType first = parser.specifiers.typeName().plain();
            cursor.expect(",");
            return ConstantExpressions.truth(
                    first.isCompatible(parser.specifiers.typeName().plain()), cursor.since(start));
        }
        Node first = name.is("__builtin_choose_expr") ? parser.expressions.constant() : parser.expressions.assignment();
        Span span = cursor.since(start);
        return switch (name.text()) {
            case "__builtin_constant_p" ->
                ConstantExpressions.truth(first instanceof Node.Literal || first instanceof Node.Real, span);
            case "__builtin_choose_expr" -> {
                Node ifTrue = nextArgument();
                Node ifFalse = nextArgument();
                yield ((Node.Literal) first).value() != 0 ? ifTrue : ifFalse;
            }
            case "__builtin_expect" -> {
                Node value = parser.conversions.cast(first, types.integer(Types.LONG_RANK, true), span);
                Node hint = nextArgument();
                yield hint instanceof Node.Literal ? value : parser.operators.comma(hint, value, span);
            }
            case "__builtin_object_size" -> {
                boolean least = nextArgument() instanceof Node.Literal kind && kind.value() >= 2;
                yield new Node.Literal(least ? 0 : -1, types.size(), span);
            }
            case "__builtin_va_start" -> startArguments(first, span);
            case "__builtin_va_arg" -> takeArgument(first, span);
            case "__builtin_va_copy" -> parser.operators.assign(first, nextArgument(), span);
            default -> parser.conversions.cast(first, Types.VOID, span);
        };
    }

    private Node nextArgument() {
        cursor.expect(",");
        return parser.expressions.assignment();
    }

    private Node offsetOf(int start) {
        CType type = parser.specifiers.typeName();
        cursor.expect(",");
        Span span = cursor.since(start);
        Node node = parser.lvalues.dereference(new Node.Literal(0, types.pointerTo(type), span), span);
        do {
            node = parser.lvalues.member(node, cursor.name(), span);
            while (cursor.accept("[")) {
                node = parser.expressions.subscript(node, parser.expressions.expression(), span);
                cursor.expect("]");
            }
        } while (cursor.accept("."));
        return parser.conversions.cast(parser.lvalues.addressOf(node, span), types.size(), span);
    }

    private Node startArguments(Node list, Span span) {
        StatementParser function = parser.function();
        Symbol further = function == null ? null : function.furtherArguments();
        if (further == null) {
            throw span.error("va_start is used in a function with fixed arguments");
        }
        if (cursor.at(",")) {
            nextArgument();
        }
        return parser.operators.assign(list, new Node.Name(further, further.type(), span), span);
    }

    /** A list points into slots of equal size; the slot of a struct holds its address. */
    private Node takeArgument(Node list, Span span) {
        cursor.expect(",");
        CType type = parser.specifiers.typeName();
        if (!list.type().isPointer() || list.type().target().size() != 1) {
            return new Node.Unmodelled("va_arg on a list that is not a va_list", type, span);
        }
        Node slot =
                parser.operators.modify("+", list, new Node.Literal(Node.Call.SLOT_BYTES, Types.INT, span), true, span);
        int offset = Node.Call.offsetInSlot(type);
        slot = parser.operators.advance(
                slot, new Node.Literal(offset, Types.INT, span), 1, Expr.Offset.UNKNOWN_LENGTH, span);
        CType stored = type.isAggregate() ? types.pointerTo(type) : type;
        Node value = parser.lvalues.dereference(parser.conversions.cast(slot, types.pointerTo(stored), span), span);
        return type.isAggregate() ? parser.lvalues.dereference(value, span) : value;
    }

    /** What a function returns that is called without a declaration. */
    CType implicitResult(String function) {
        String name = function.startsWith("__builtin_") ? function.substring("__builtin_".length()) : function;
        return switch (name) {
            case "malloc",
                    "calloc",
                    "realloc",
                    "aligned_alloc",
                    "alloca",
                    "memcpy",
                    "memmove",
                    "memset",
                    "memchr",
                    "return_address",
                    "frame_address",
                    "assume_aligned",
                    "extract_return_addr" -> types.pointerTo(Types.VOID);
            case "strcpy", "strncpy", "strcat", "strncat", "strdup", "strchr", "strrchr", "strstr" ->
                types.pointerTo(Types.CHAR);
            case "strlen", "strnlen" -> types.size();
            case "labs" -> types.integer(Types.LONG_RANK, true);
            case "llabs" -> types.integer(Types.LONG_LONG_RANK, true);
            case "bswap16" -> types.integerOfSize(2, false);
            case "bswap32" -> types.integerOfSize(4, false);
            case "bswap64" -> types.integerOfSize(8, false);
            case "huge_valf", "inff", "nanf", "fabsf", "sqrtf" -> Types.FLOAT;
            case "huge_val", "inf", "nan", "fabs", "sqrt", "pow" -> types.doubleType();
            default -> Types.INT;
        };
    }

    /** The result type of a call, which for an atomic built-in depends on the object that it works on. */
    static CType genericResult(String function, List<Node> arguments, CType declared) {
        if (!function.startsWith("__atomic_") && !function.startsWith("__sync_")) {
            return declared;
        }
        boolean yieldsObject = function.contains("fetch")
                || function.equals("__atomic_load_n")
                || function.equals("__atomic_exchange_n")
                || function.equals("__sync_val_compare_and_swap")
                || function.equals("__sync_lock_test_and_set");
        if (yieldsObject && !arguments.isEmpty() && arguments.get(0).type().isPointer()) {
            return arguments.get(0).type().target().plain();
        }
        return function.contains("compare") || function.equals("__atomic_test_and_set") ? Types.BOOL : declared;
    }
}
