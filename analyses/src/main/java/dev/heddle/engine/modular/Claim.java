package dev.heddle.engine.modular;

import dev.heddle.system.Edge;
import dev.heddle.system.templates.Templates;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition on shared variables that belongs to the thread that made it true, for as long as it stays true. So at
 * most one thread has the claim, whatever the condition is. A lock is claimed like that, and so are a flag that is
 * tested and set at once, and the watched index by the thread that moves a counter past it.
 *
 * @param mine whether the thread at hand has it
 * @param side for an index, whether the thread's last move of the counter was above or below it; invariants of one
 *     case each are convex
 */
record Claim(
        Variable mine,
        Variable subject,
        Expression condition,
        @Nullable Variable side) {
    private static final int ABOVE = 1;
    private static final int BELOW = 2;

    /** The claims on locks, flags and binary semaphores. */
    static List<Claim> ofFlags(Templates templates) {
        Map<Expression, Claim> claims = new LinkedHashMap<>();
        Set<Variable> candidates = new HashSet<>(templates.shared());
        templates.all().forEach(template -> candidates.remove(template.running()));
        templates
                .blocks()
                .forEach(block -> block.updates().forEach((variable, value) -> {
                    Expression taken =
                            candidates.contains(variable) ? takenBy(block, variable, value, templates) : null;
                    if (taken != null) {
                        claims.putIfAbsent(
                                taken, new Claim(ghost("claims" + claims.size(), variable, 1), variable, taken, null));
                    }
                }));
        return List.copyOf(claims.values());
    }

    /** The claims on the watched index, one for each shared variable that something is added to. */
    static List<Claim> ofIndices(Templates templates) {
        List<Map.Entry<Variable, Expression>> updates = templates
                .blocks()
                .flatMap(block -> block.updates().entrySet().stream())
                .toList();
        Set<Expression> sums = updates.stream()
                .filter(update -> grows(update.getValue()))
                .flatMap(update -> Stream.of(update.getKey().value(), update.getValue()))
                .collect(Collectors.toSet());
        return updates.stream()
                .filter(update -> templates.shared().contains(update.getKey()) && sums.contains(update.getValue()))
                .map(Map.Entry::getKey)
                .distinct()
                .map(counter -> new Claim(
                        ghost("passed", counter, 1),
                        counter,
                        Logic.less(templates.watchedIndex().value(), counter.value()),
                        ghost("side", counter, BELOW)))
                .toList();
    }

    Stream<Variable> variables() {
        return Stream.concat(Stream.of(mine), Stream.ofNullable(side));
    }

    /** The values of the thread's variables once it has taken a block that writes the subject. */
    Map<Variable, Expression> afterOwn(Edge block) {
        Expression after = Substitution.of(block.updates()).apply(condition);
        Map<Variable, Expression> values = new HashMap<>();
        values.put(mine, Integers.choose(after, Integers.choose(condition, mine.value(), Integers.ONE), Integers.ZERO));
        if (side != null) {
            values.put(
                    side,
                    Integers.choose(
                            after, Integers.choose(condition, Integers.of(ABOVE), Integers.ZERO), Integers.of(BELOW)));
        }
        return values;
    }

    /** Whether the thread still has the claim once another has given the subject a new value. */
    Expression afterForeign(Expression value) {
        return Integers.choose(Substitution.of(Map.of(subject, value)).apply(condition), mine.value(), Integers.ZERO);
    }

    private static @Nullable Expression takenBy(Edge block, Variable variable, Expression value, Templates templates) {
        boolean tested = block.guard().variables().contains(variable);
        if (templates.locks().contains(variable)
                || (tested && value.isConstant() && value.number().signum() != 0)) {
            return Logic.nonZero(variable.value());
        }
        boolean countsDown = !value.isConstant()
                && Substitution.of(Map.of(variable, Integers.ZERO))
                        .apply(block.guard())
                        .isFalse()
                && Substitution.of(Map.of(variable, Integers.ONE)).apply(value).equals(Integers.ZERO);
        return countsDown ? Logic.equal(variable.value(), 0) : null;
    }

    private static boolean grows(Expression value) {
        return value.kind() == Expression.Kind.REMAINDER
                ? grows(value.operand(0))
                : value.kind() == Expression.Kind.SUM && value.number().signum() >= 0;
    }

    private static Variable ghost(String role, Variable subject, int high) {
        return new Variable(role + "(" + subject + ")", BigInteger.ZERO, BigInteger.valueOf(high), false);
    }
}
