package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Initializer;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import java.util.OptionalLong;

/** C's conversions between types, folded where the operand is a constant. */
record Conversions(Types types) {
    /** Notes that the expression's value is not used. */
    static Node discarded(Node node) {
        if (node instanceof Node.Call call) {
            Symbol function = call.callee().addressed();
            if (function != null) {
                function.noteDiscardedResult();
            }
        }
        return node;
    }

    /** The expression as an operand: an array or function becomes a pointer. */
    Node value(Node node) {
        CType type = node.type();
        if (type.isArray() || type.isFunction()) {
            return address(node, types.pointerTo(type.isArray() ? type.target() : type), node.span());
        }
        if (type.isAggregate() && !type.isComplete()) {
            throw node.span().error("the value has type " + type + ", whose size is not known");
        }
        return node;
    }

    Node address(Node lvalue, CType pointerType, Span span) {
        OptionalLong fixed = fixedAddress(lvalue);
        if (fixed.isPresent()) {
            return new Node.Literal(fixed.getAsLong(), pointerType, span);
        }
        if (lvalue instanceof Node.Dereference dereference && lvalue.type().isFunction()) {
            return dereference.pointer();
        }
        return new Node.AddressOf(lvalue, pointerType, span);
    }

    /** The address of an lvalue that is built on a constant pointer, as in the old way to write offsetof. */
    private static OptionalLong fixedAddress(Node lvalue) {
        if (lvalue instanceof Node.Member member) {
            OptionalLong base = fixedAddress(member.base());
            return base.isPresent()
                    ? OptionalLong.of(base.getAsLong() + member.field().offset())
                    : base;
        }
        return lvalue instanceof Node.Dereference dereference && dereference.pointer() instanceof Node.Literal pointer
                ? OptionalLong.of(pointer.value())
                : OptionalLong.empty();
    }

    Node condition(Node node) {
        Node value = value(node);
        if (!value.type().isScalar()) {
            throw node.span().error("a condition needs a number or pointer, not " + value.type());
        }
        return value instanceof Node.Real ? convert(value, Types.BOOL) : value;
    }

    /** Applies the integer promotions. */
    Node promoted(Node node) {
        Node value = value(node);
        if (!(value.type().shape() instanceof Shape.Integral integral)) {
            return value;
        }
        int width = bitFieldWidth(value);
        if (integral.rank() < Shape.Integral.INT_RANK || width < Integer.SIZE) {
            return convert(value, Types.INT);
        }
        return width == Integer.SIZE
                ? convert(value, types.integer(Shape.Integral.INT_RANK, integral.signed()))
                : value;
    }

    /** The width of the bit-field whose value this is, or more than any type has. */
    static int bitFieldWidth(Node node) {
        if (node instanceof Node.Member member) {
            Field.Bits bits = member.field().bits();
            return bits == null ? Integer.MAX_VALUE : bits.width();
        } else if (node instanceof Node.Assign assign) {
            return bitFieldWidth(assign.target());
        } else if (node instanceof Node.Modify modify) {
            return bitFieldWidth(modify.target());
        }
        return node instanceof Node.Comma comma ? bitFieldWidth(comma.second()) : Integer.MAX_VALUE;
    }

    /** Converts an argument for which there is no parameter type. */
    Node promotedArgument(Node node) {
        if (node.type().isVoid()) {
            throw node.span().error("an argument cannot have type void");
        }
        return node.type().isFloating() && node.type().size() < 8 ? convert(node, types.doubleType()) : promoted(node);
    }

    /** The type to which the usual arithmetic conversions bring two promoted operands. */
    CType common(CType left, CType right) {
        if (!(left.shape() instanceof Shape.Integral first && right.shape() instanceof Shape.Integral second)) {
            return (!right.isFloating() || (left.isFloating() && left.size() >= right.size()) ? left : right).plain();
        }
        Shape.Integral higher = first.rank() >= second.rank() ? first : second;
        Shape.Integral lower = first.rank() >= second.rank() ? second : first;
        return types.integer(higher.rank(), higher.signed() && (lower.signed() || higher.bytes() > lower.bytes()));
    }

    /** Converts as assignment does. Like GCC, it lets integers and pointers of any type mix. */
    Node assigned(Node node, CType target, String verb) {
        Node value = value(node);
        CType source = value.type();
        if (scalarsConvert(source, target)) {
            return convert(value, target);
        }
        if (target.isAggregate() && target.shape().equals(source.shape())) {
            return value;
        }
        throw node.span().error("a value of type " + source + " cannot " + verb + " " + target);
    }

    Node argument(Node node, CType parameter) {
        if (parameter.shape() instanceof Aggregate union
                && union.isTransparent()
                && !node.type().isAggregate()
                && !union.fields().isEmpty()) {
            return inUnion(assigned(node, union.fields().get(0).type(), "be passed as"), parameter, node.span());
        }
        return assigned(node, parameter, "be passed as");
    }

    Node cast(Node node, CType target, Span span) {
        if (target.isVoid()) {
            return new Node.Cast(discarded(node), Types.VOID, span);
        }
        Node value = value(node);
        if (scalarsConvert(value.type(), target)) {
            return fold(value, target.plain(), span);
        }
        if (target.shape() instanceof Aggregate aggregate) {
            if (aggregate.equals(value.type().shape())) {
                return value;
            }
            for (Field field : aggregate.fields()) {
                if (aggregate.isUnion()
                        && field.type().plain().isCompatible(value.type().plain())) {
                    return inUnion(value, target, span);
                }
            }
        }
        throw span.error("a value of type " + value.type() + " cannot be cast to " + target);
    }

    private static Node inUnion(Node value, CType union, Span span) {
        Symbol object = new Symbol(span.text(), union, Symbol.Kind.AUTOMATIC, span.position());
        object.noteAddressUse();
        return new Node.CompoundLiteral(object, Initializer.of(value), union, span);
    }

    private static boolean scalarsConvert(CType source, CType target) {
        return source.isScalar()
                && target.isScalar()
                && !(source.isPointer() && target.isFloating())
                && !(source.isFloating() && target.isPointer());
    }

    /** Converts a scalar. */
    Node convert(Node value, CType target) {
        boolean same = value.type().plain().isCompatible(target.plain());
        return same ? value : fold(value, target.plain(), value.span());
    }

    private static Node fold(Node value, CType target, Span span) {
        Node folded = target.isWide() ? null : ConstantExpressions.convert(value, target, span);
        return folded != null ? folded : new Node.Cast(value, target, span);
    }
}
