package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.InputException;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;

/** Evaluates the condition of {@code #if}, whose macros have been expanded. */
final class IfExpression {
    private static final int MAX_DEPTH = 1000;
    private static final ScalarType SIGNED = ScalarType.signed(64);
    private static final ScalarType UNSIGNED = ScalarType.unsigned(64);

    private final List<Token> tokens;
    private final Token directive;
    private int index;
    private int depth;

    private IfExpression(List<Token> tokens, Token directive) {
        this.tokens = tokens;
        this.directive = directive;
    }

    static boolean holds(List<Token> tokens, Token directive) {
        IfExpression expression = new IfExpression(tokens, directive);
        Constant value = expression.conditional(true);
        if (expression.index < tokens.size()) {
            throw expression.unexpected(tokens.get(expression.index));
        }
        return value.value() != 0;
    }

    private Constant conditional(boolean evaluated) {
        Constant condition = binary(1, evaluated);
        if (!Macro.isAt(tokens, index, "?")) {
            return condition;
        }
        index++;
        boolean holds = condition.value() != 0;
        Constant first = conditional(evaluated && holds);
        expect(":");
        Constant second = conditional(evaluated && !holds);
        return new Constant(common(first, second), holds ? first.value() : second.value());
    }

    private Constant binary(int least, boolean evaluated) {
        Constant left = unary(evaluated);
        while (index < tokens.size() && Precedence.of(tokens.get(index)) >= least) {
            Token symbol = take();
            boolean logical = symbol.is("&&") || symbol.is("||");
            boolean decided = logical && symbol.is("||") == (left.value() != 0);
            Constant right = binary(Precedence.of(symbol) + 1, evaluated && !decided);
            left = logical ? truth((decided ? left : right).value() != 0) : apply(symbol, left, right, evaluated);
        }
        return left;
    }

    private Constant apply(Token symbol, Constant left, Constant right, boolean evaluated) {
        if (evaluated && right.value() == 0 && (symbol.is("/") || symbol.is("%"))) {
            throw directive.error("division by zero in #" + directive.text());
        }
        Operator operator = Precedence.operator(symbol.text());
        ScalarType type = symbol.is("<<") || symbol.is(">>") ? left.type() : common(left, right);
        long value = Precedence.swaps(symbol.text())
                ? operator.apply(type, right.value(), left.value())
                : operator.apply(type, left.value(), right.value());
        return new Constant(operator.isComparison() ? SIGNED : type, value);
    }

    private Constant unary(boolean evaluated) {
        if (++depth > MAX_DEPTH) {
            throw directive.error("the condition is nested deeper than the limit of " + MAX_DEPTH);
        }
        Token token = take();
        Constant result = switch (token.text()) {
            case "+" -> unary(evaluated);
            case "!" -> truth(unary(evaluated).value() == 0);
            case "-", "~" -> {
                Constant operand = unary(evaluated);
                yield new Constant(operand.type(), token.is("-") ? -operand.value() : ~operand.value());
            }
            case "(" -> {
                Constant inner = conditional(evaluated);
                expect(")");
                yield inner;
            }
            default -> atom(token);
        };
        depth--;
        return result;
    }

    private Constant atom(Token token) {
        if (token.kind() == Token.Kind.NUMBER) {
            Literals.WholeNumber number = Literals.wholeNumber(token);
            return new Constant(number.unsigned() || number.value() < 0 ? UNSIGNED : SIGNED, number.value());
        }
        if (token.kind() == Token.Kind.CHARACTER) {
            return new Constant(SIGNED, Literals.character(token));
        }
        if (!token.isWord()) {
            throw unexpected(token);
        }
        if (Macro.isAt(tokens, index, "(")) {
            throw directive.error("the macro " + token.text() + " in #" + directive.text() + " is not defined");
        }
        return truth(false);
    }

    private Token take() {
        if (index == tokens.size()) {
            throw directive.error("the condition of #" + directive.text() + " is incomplete");
        }
        return tokens.get(index++);
    }

    private void expect(String text) {
        Token token = take();
        if (!token.is(text)) {
            throw unexpected(token);
        }
    }

    private InputException unexpected(Token token) {
        return directive.error("unexpected " + token.quoted() + " in #" + directive.text());
    }

    private static ScalarType common(Constant left, Constant right) {
        return left.type().isSigned() ? right.type() : UNSIGNED;
    }

    private static Constant truth(boolean holds) {
        return new Constant(SIGNED, holds ? 1 : 0);
    }
}
