package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Types;
import dev.heddle.model.Expr;
import java.util.List;

/** Types the expressions that designate objects or take their address. */
record Lvalues(Types types, Conversions conversions) {
    Node addressOf(Node operand, Span span) {
        if (!operand.isLvalue()) {
            throw span.error("'&' needs a variable or another lvalue");
        }
        if (operand instanceof Node.Member member && member.field().bits() != null) {
            throw span.error("the bit-field '" + member.field().name() + "' has no address");
        }
        if (operand instanceof Node.Name name) {
            name.symbol().noteAddressUse();
        }
        return conversions.address(operand, types.pointerTo(operand.type()), span);
    }

    Node dereference(Node operand, Span span) {
        Node pointer = conversions.value(operand);
        if (!pointer.type().isPointer()) {
            throw span.error("'" + operand.span().text() + "' has type " + pointer.type() + " and is not a pointer");
        }
        return new Node.Dereference(pointer, pointer.type().target(), span);
    }

    Node member(Node base, Token name, Span span) {
        if (!(base.type().shape() instanceof Aggregate aggregate)) {
            throw name.error(
                    "the member " + name.quoted() + " is asked of " + base.type() + ", not of a struct or union");
        }
        List<Field> path = aggregate.pathTo(name.text());
        if (path.isEmpty()) {
            throw name.error(aggregate + (aggregate.isComplete() ? "" : " is not defined, and")
                    + " has no member named " + name.quoted());
        }
        Node node = base;
        for (Field field : path) {
            int inherited = node.type().qualifiers() & (CType.CONST | CType.VOLATILE);
            node = new Node.Member(node, field, field.type().qualified(inherited), span);
        }
        return node;
    }

    /** The length to state when {@code array} is subscripted. Short and trailing arrays are often meant to run on. */
    static long checkedLength(Node array) {
        boolean trailing = array instanceof Node.Member member && member.field().trailing();
        return array.type().shape() instanceof Shape.Array shape && shape.length() > 1 && !trailing
                ? shape.length()
                : Expr.Offset.UNKNOWN_LENGTH;
    }
}
