package dev.heddle.model;

/**
 * A binary operation on two values of one type. All are total, wrap around, and agree with SMT-LIB's bit-vectors; a
 * front end guards the cases that its language leaves undefined.
 */
public enum Operator {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    REMAINDER("%"),
    AND("&"),
    OR("|"),
    XOR("^"),
    SHIFT_LEFT("<<"),
    SHIFT_RIGHT(">>"),
    EQUAL("=="),
    NOT_EQUAL("!="),
    LESS("<"),
    LESS_OR_EQUAL("<=");

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public boolean isComparison() {
        return this == EQUAL || this == NOT_EQUAL || this == LESS || this == LESS_OR_EQUAL;
    }

    public ScalarType resultType(ScalarType operands) {
        return isComparison() ? ScalarType.BOOL : operands;
    }

    /** Applies the operation to two values of {@code type}. */
    public long apply(ScalarType type, long left, long right) {
        return switch (this) {
            case ADD -> type.wrap(left + right);
            case SUBTRACT -> type.wrap(left - right);
            case MULTIPLY -> type.wrap(left * right);
            case DIVIDE -> type.wrap(divide(type, left, right));
            case REMAINDER -> type.wrap(left - divide(type, left, right) * right);
            case AND -> left & right;
            case OR -> left | right;
            case XOR -> left ^ right;
            case SHIFT_LEFT -> shiftsOut(type, right) ? 0 : type.wrap(left << right);
            case SHIFT_RIGHT -> shiftRight(type, left, right);
            case EQUAL -> left == right ? 1 : 0;
            case NOT_EQUAL -> left != right ? 1 : 0;
            case LESS -> compare(type, left, right) < 0 ? 1 : 0;
            case LESS_OR_EQUAL -> compare(type, left, right) <= 0 ? 1 : 0;
        };
    }

    private static long divide(ScalarType type, long left, long right) {
        if (right == 0) {
            return type.isSigned() && left < 0 ? 1 : -1;
        }
        return type.isSigned() ? left / right : Long.divideUnsigned(left, right);
    }

    private static long shiftRight(ScalarType type, long left, long right) {
        if (type.isSigned()) {
            return left >> (shiftsOut(type, right) ? Long.SIZE - 1 : right);
        }
        return shiftsOut(type, right) ? 0 : left >>> right;
    }

    private static boolean shiftsOut(ScalarType type, long distance) {
        return distance < 0 || distance >= type.bits();
    }

    private static int compare(ScalarType type, long left, long right) {
        return type.isSigned() ? Long.compare(left, right) : Long.compareUnsigned(left, right);
    }
}
