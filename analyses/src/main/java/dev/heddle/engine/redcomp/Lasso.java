package dev.heddle.engine.redcomp;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A run that leaves a loop head and comes back to it.
 *
 * @param before the values when the loop begins, of the program counters too
 * @param after those when it is back
 */
record Lasso(List<Firing> stem, List<Firing> loop, Map<Variable, BigInteger> before, Map<Variable, BigInteger> after) {
    boolean lowers(Expression function) {
        return Logic.less(
                        Substitution.evaluating(after).apply(function),
                        Substitution.evaluating(before).apply(function))
                .isTrue();
    }

    boolean changes(Variable variable) {
        return !Objects.equals(before.get(variable), after.get(variable));
    }
}
