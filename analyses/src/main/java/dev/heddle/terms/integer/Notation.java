package dev.heddle.terms.integer;

import dev.heddle.terms.integer.Expression.Kind;
import java.math.BigInteger;

/** Writes expressions for people. */
final class Notation {
    private static final int MAX_LENGTH = 2_000;

    private final StringBuilder text = new StringBuilder();

    private Notation() {}

    static String of(Expression expression) {
        Notation notation = new Notation();
        notation.write(expression, false);
        return notation.text.length() > MAX_LENGTH
                ? notation.text.substring(0, MAX_LENGTH) + " ..."
                : notation.text.toString();
    }

    private void write(Expression node, boolean negated) {
        if (text.length() > MAX_LENGTH) {
            return;
        }
        switch (node.kind()) {
            case CONSTANT -> text.append(node.number());
            case VARIABLE -> text.append(node.variable().name());
            case SUM -> sum(node);
            case QUOTIENT, REMAINDER -> {
                nested(node.operand(0), false);
                text.append(node.kind() == Kind.QUOTIENT ? " div " : " mod ").append(node.number());
            }
            case IF -> {
                nested(node.operand(0), false);
                text.append(" ? ");
                nested(node.operand(1), false);
                text.append(" : ");
                nested(node.operand(2), false);
            }
            case EQUAL, AT_MOST -> comparison(node, negated);
            case NOT -> write(node.operand(0), !negated);
            case AND, OR -> {
                boolean conjunction = (node.kind() == Kind.AND) != negated;
                text.append(node.operands().isEmpty() ? String.valueOf(conjunction) : "");
                for (int index = 0; index < node.operands().size(); index++) {
                    text.append(index == 0 ? "" : conjunction ? " && " : " || ");
                    nested(node.operand(index), negated);
                }
            }
        }
    }

    private void comparison(Expression node, boolean negated) {
        if (node.operand(0).kind() == Kind.SUM) {
            sum(node.operand(0));
        } else {
            nested(node.operand(0), false);
        }
        if (node.kind() == Kind.EQUAL) {
            text.append(negated ? " != " : " == ").append(node.number());
        } else {
            text.append(negated ? " >= " : " <= ")
                    .append(negated ? node.number().add(BigInteger.ONE) : node.number());
        }
    }

    private void sum(Expression node) {
        for (int index = 0; index < node.operands().size(); index++) {
            BigInteger factor = node.coefficients().get(index);
            text.append(factor.signum() < 0 ? (index == 0 ? "-" : " - ") : (index == 0 ? "" : " + "));
            text.append(factor.abs().equals(BigInteger.ONE) ? "" : factor.abs() + "*");
            nested(node.operand(index), false);
        }
        if (node.number().signum() != 0) {
            text.append(node.number().signum() < 0 ? " - " : " + ")
                    .append(node.number().abs());
        }
    }

    private void nested(Expression node, boolean negated) {
        Kind kind = node.kind() == Kind.NOT ? node.operand(0).kind() : node.kind();
        boolean bare = node.operands().isEmpty() || kind == Kind.EQUAL || kind == Kind.AT_MOST;
        text.append(bare ? "" : "(");
        write(node, negated);
        text.append(bare ? "" : ")");
    }
}
