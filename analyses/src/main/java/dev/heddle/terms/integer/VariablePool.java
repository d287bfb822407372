package dev.heddle.terms.integer;

import dev.heddle.model.Expr;
import dev.heddle.numeric.Interval;
import java.util.HashMap;
import java.util.Map;

/** Makes variables with distinct names. */
public final class VariablePool {
    private final Map<String, Integer> uses = new HashMap<>();
    private int inputs;

    public Variable state(String name, Interval range) {
        String plain = name.replaceAll("[^\\w.#>\\[\\]()*+-]", "_");
        int count = uses.merge(plain, 1, Integer::sum);
        return new Variable(count == 1 ? plain : plain + "~" + count, range.low(), range.high(), false);
    }

    /** The variable for one thread's copy of a register. */
    public Variable register(String thread, Expr.Register register, Interval range) {
        return state(thread + "." + (register.name().isEmpty() ? "tmp" + register.index() : register.name()), range);
    }

    public static boolean isTemporary(Variable local) {
        return local.name().matches(".*\\.tmp\\d+(~\\d+)?");
    }

    public Variable input(Interval range) {
        return new Variable("?" + inputs++, range.low(), range.high(), true);
    }
}
