package dev.heddle.frontend.c.preprocess;

import dev.heddle.model.Operator;

/** How tightly C's binary operators bind. */
public final class Precedence {
    private Precedence() {}

    /** From 1 for {@code ||} upwards; 0 if the token is no binary operator. */
    public static int of(Token token) {
        return switch (token.text()) {
            case "||" -> 1;
            case "&&" -> 2;
            case "|" -> 3;
            case "^" -> 4;
            case "&" -> 5;
            case "==", "!=" -> 6;
            case "<", ">", "<=", ">=" -> 7;
            case "<<", ">>" -> 8;
            case "+", "-" -> 9;
            case "*", "/", "%" -> 10;
            default -> 0;
        };
    }

    /** The operation that a symbol names; for {@code >} and {@code >=}, the one to apply to swapped operands. */
    public static Operator operator(String symbol) {
        String wanted = swaps(symbol) ? symbol.replace('>', '<') : symbol;
        for (Operator operator : Operator.values()) {
            if (operator.symbol().equals(wanted)) {
                return operator;
            }
        }
        throw new IllegalArgumentException(symbol);
    }

    public static boolean swaps(String symbol) {
        return symbol.equals(">") || symbol.equals(">=");
    }
}
