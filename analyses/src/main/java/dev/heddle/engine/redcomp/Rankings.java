package dev.heddle.engine.redcomp;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A finite union of well-founded relations.
 *
 * @param functions linear terms, each with a lower bound: it relates two states if it is at least that in the first,
 *     and smaller in the second
 * @param counters program counters: each relates two states in which it differs, which is a finite union itself
 */
record Rankings(Map<Expression, BigInteger> functions, Set<Variable> counters) {
    static final Rankings NONE = new Rankings(Map.of(), Set.of());

    record Ranking(Expression function, BigInteger bound) {}

    /** A function that comes up again gets a bound much lower than it needs, so that it does not come up for each value. */
    Rankings with(Ranking ranking) {
        Map<Expression, BigInteger> more = new LinkedHashMap<>(functions);
        more.merge(
                ranking.function(),
                ranking.bound(),
                (old, bound) ->
                        old.min(bound).subtract(old.subtract(bound).abs().shiftLeft(8)));
        return new Rankings(more, counters);
    }

    Rankings withCounter(Variable counter) {
        Set<Variable> more = new TreeSet<>(counters);
        more.add(counter);
        return new Rankings(functions, more);
    }

    /** What has to be remembered of the first state. */
    List<Variable> variables() {
        return Stream.concat(Expression.variablesOf(functions.keySet()).stream(), counters.stream())
                .distinct()
                .toList();
    }

    /** Whether the union relates two states, each given by what it makes of an expression. */
    Expression relate(UnaryOperator<Expression> first, UnaryOperator<Expression> second) {
        List<Expression> cases = new ArrayList<>();
        functions.forEach((function, bound) -> cases.add(Logic.and(
                Logic.atMost(Integers.of(bound), first.apply(function)),
                Logic.less(second.apply(function), first.apply(function)))));
        counters.forEach(counter ->
                cases.add(Logic.not(Logic.equal(first.apply(counter.value()), second.apply(counter.value())))));
        return Logic.any(cases);
    }

    @Override
    public String toString() {
        List<String> cases = new ArrayList<>();
        functions.forEach((function, bound) -> cases.add(
                "the ranking function " + Integers.minus(function, Integers.of(bound)) + " falls from 0 or more"));
        counters.forEach(counter -> cases.add(counter.name().replace("pc:", "") + " is somewhere else"));
        return cases.isEmpty() ? "it is never reached twice" : "between any two visits, " + String.join(", or ", cases);
    }
}
