package dev.heddle.frontend.c.parse;

import dev.heddle.frontend.c.preprocess.Precedence;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Shape;
import dev.heddle.frontend.c.tree.Span;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads expressions, from the comma operator down to postfix operators. */
record ExpressionParser(Parser parser, Cursor cursor, Operators operators, Lvalues lvalues) {
    private static final int MAX_CHAIN = 50_000;
    private static final Set<String> COMPOUND_ASSIGNMENTS =
            Set.of("+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=");

    Node expression() {
        int start = cursor.mark();
        Node node = assignment();
        for (int length = 0; cursor.accept(","); length++) {
            checkChain(length);
            node = operators.comma(node, assignment(), cursor.since(start));
        }
        return node;
    }

    Node.Literal constant() {
        Node node = conditional();
        if (node instanceof Node.Literal literal && literal.type().isInteger()) {
            return literal;
        }
        throw node.span().error("'" + node.span().text() + "' is not an integer constant");
    }

    Node assignment() {
        int start = cursor.mark();
        Node target = conditional();
        String symbol = cursor.peek().text();
        if (!symbol.equals("=") && !COMPOUND_ASSIGNMENTS.contains(symbol)) {
            return target;
        }
        cursor.take();
        cursor.enter();
        Node value = assignment();
        cursor.leave();
        return symbol.equals("=")
                ? operators.assign(target, value, cursor.since(start))
                : operators.modify(symbol.substring(0, symbol.length() - 1), target, value, false, cursor.since(start));
    }

    private Node conditional() {
        int start = cursor.mark();
        Node condition = binary(1);
        if (!cursor.accept("?")) {
            return condition;
        }
        cursor.enter();
        Node ifTrue = cursor.at(":") ? null : expression();
        cursor.expect(":");
        Node ifFalse = conditional();
        cursor.leave();
        return ifTrue == null
                ? operators.orElse(condition, ifFalse, cursor.since(start))
                : operators.conditional(condition, ifTrue, ifFalse, cursor.since(start));
    }

    private Node binary(int least) {
        int start = cursor.mark();
        Node left = unary();
        for (int length = 0; Precedence.of(cursor.peek()) >= least; length++) {
            checkChain(length);
            Token symbol = cursor.take();
            left = operators.binary(symbol.text(), left, binary(Precedence.of(symbol) + 1), cursor.since(start));
        }
        return left;
    }

    private void checkChain(int length) {
        if (length == MAX_CHAIN) {
            throw cursor.peek().error("the expression has more operators in a row than the limit of " + MAX_CHAIN);
        }
    }

    /** Reads a unary expression or a cast. */
    private Node unary() {
        cursor.enter();
        int start = cursor.mark();
        String keyword = cursor.keyword();
        Node node = switch (keyword) {
            case "+", "-", "~", "!" -> operators.unary(keyword, operand(), cursor.since(start));
            case "*" -> lvalues.dereference(operand(), cursor.since(start));
            case "&" -> lvalues.addressOf(operand(), cursor.since(start));
            case "++", "--" -> step(keyword, operand(), false, cursor.since(start));
            case "__extension__" -> operand();
            case "sizeof", "_Alignof", "__alignof__" -> measure(keyword);
            case "__real__", "__imag__" -> {
                operand();
                yield new Node.Unmodelled("complex arithmetic", parser.types.doubleType(), cursor.since(start));
            }
            case "&&" -> {
                cursor.take();
                cursor.name();
                CType type = parser.types.pointerTo(Types.VOID);
                yield new Node.Unmodelled("the address of a label", type, cursor.since(start));
            }
            default -> atTypeInParentheses() ? castOrLiteral() : postfix(parser.primaries.primary(), start);
        };
        cursor.leave();
        return node;
    }

    private Node operand() {
        cursor.take();
        return unary();
    }

    private Node step(String symbol, Node target, boolean postfix, Span span) {
        return operators.modify(symbol.substring(1), target, new Node.Literal(1, Types.INT, span), postfix, span);
    }

    private boolean atTypeInParentheses() {
        return cursor.at("(") && parser.startsType(cursor.peek(1));
    }

    private CType typeInParentheses() {
        cursor.take();
        CType type = parser.specifiers.typeName();
        cursor.expect(")");
        return type;
    }

    private Node castOrLiteral() {
        int start = cursor.mark();
        int pending = parser.pendingLengthCount();
        CType type = typeInParentheses();
        if (cursor.at("{")) {
            return postfix(parser.primaries.compoundLiteral(type, start), start);
        }
        List<Node> lengths = parser.takePendingLengths(pending);
        return after(lengths, parser.conversions.cast(unary(), type, cursor.since(start)));
    }

    private Node after(List<Node> lengths, Node value) {
        Node node = value;
        for (int index = lengths.size() - 1; index >= 0; index--) {
            node = operators.comma(lengths.get(index), node, value.span());
        }
        return node;
    }

    private Node measure(String keyword) {
        int start = cursor.mark();
        int pending = parser.pendingLengthCount();
        cursor.take();
        CType type;
        if (atTypeInParentheses()) {
            int opening = cursor.mark();
            type = typeInParentheses();
            if (cursor.at("{")) {
                type = postfix(parser.primaries.compoundLiteral(type, opening), opening)
                        .type();
            }
        } else {
            type = unary().type();
        }
        Span span = cursor.since(start);
        List<Node> lengths = parser.takePendingLengths(pending);
        Node size = operators.sizeOf(type, span);
        if (keyword.equals("sizeof")) {
            return type.hasVariableSize() ? after(lengths, size) : size;
        }
        // On i386, GCC prefers 8 bytes for the scalars that it aligns to 4 in a struct.
        boolean preferred =
                keyword.equals("__alignof__") && type.isArithmetic() && type.size() == 8 && type.forcedAlignment() == 0;
        return new Node.Literal(preferred ? 8 : type.alignment(), parser.types.size(), span);
    }

    private Node postfix(Node primary, int start) {
        Node node = primary;
        for (int length = 0; ; length++) {
            checkChain(length);
            if (cursor.accept("[")) {
                Node index = expression();
                cursor.expect("]");
                node = subscript(node, index, cursor.since(start));
            } else if (cursor.accept("(")) {
                node = call(node, start);
            } else if (cursor.accept(".")) {
                node = lvalues.member(node, cursor.name(), cursor.since(start));
            } else if (cursor.accept("->")) {
                node = lvalues.member(lvalues.dereference(node, node.span()), cursor.name(), cursor.since(start));
            } else if (cursor.at("++") || cursor.at("--")) {
                node = step(cursor.take().text(), node, true, cursor.since(start));
            } else {
                return node;
            }
        }
    }

    Node subscript(Node left, Node right, Span span) {
        if (left.type().isVector()) {
            return lvalues.dereference(
                    new Node.Unmodelled("vector arithmetic", parser.types.pointerTo(Types.INT), span), span);
        }
        Node array = left.type().isInteger() ? right : left;
        Node index = parser.conversions.promoted(left.type().isInteger() ? left : right);
        Node pointer = parser.conversions.value(array);
        if (!pointer.type().isPointer() || !index.type().isInteger()) {
            throw span.error("a subscript needs an array or pointer and an integer, not " + left.type() + " and "
                    + right.type());
        }
        return lvalues.dereference(operators.advance(pointer, index, 1, Lvalues.checkedLength(array), span), span);
    }

    private Node call(Node function, int start) {
        Node callee = parser.conversions.value(function);
        String name = "'" + function.span().text() + "'";
        if (!callee.type().isPointer() || !callee.type().target().isFunction()) {
            throw function.span().error(name + " has type " + function.type() + " and is not a function");
        }
        Shape.Signature signature = callee.type().target().signature();
        List<CType> parameters = signature.parameters();
        List<Node> arguments = new ArrayList<>();
        if (!cursor.at(")")) {
            do {
                Node argument = assignment();
                arguments.add(
                        arguments.size() < parameters.size()
                                ? parser.conversions.argument(argument, parameters.get(arguments.size()))
                                : parser.conversions.promotedArgument(argument));
            } while (cursor.accept(","));
        }
        cursor.expect(")");
        parser.passed(
                Construct.Kind.CALL,
                start,
                function instanceof Node.Name named ? named.symbol().name() : "");
        Span span = cursor.since(start);
        boolean open = signature.variadic() || !signature.prototyped();
        if (arguments.size() < parameters.size() || (arguments.size() > parameters.size() && !open)) {
            throw span.error(name + " takes " + (open ? "at least " : "") + parameters.size() + " arguments, not "
                    + arguments.size());
        }
        CType result = signature.result();
        if (result.isAggregate() && !result.isComplete()) {
            throw span.error(name + " returns " + result + ", whose size is not known");
        }
        Symbol direct = callee.addressed();
        if (direct != null) {
            noteCall(direct, arguments);
            result = Builtins.genericResult(direct.name(), arguments, result);
        }
        return new Node.Call(callee, arguments, result, span);
    }

    private static void noteCall(Symbol function, List<Node> arguments) {
        function.noteCall();
        for (int index = 0; index < arguments.size(); index++) {
            Symbol variable = arguments.get(index).addressed();
            if (variable != null && variable.type().isScalar()) {
                variable.noteLoan(new Symbol.Loan(function, index));
            }
        }
    }
}
