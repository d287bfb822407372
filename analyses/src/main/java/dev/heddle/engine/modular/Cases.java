package dev.heddle.engine.modular;

import dev.heddle.system.Edge;
import dev.heddle.system.templates.Templates;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the variables with few values, and splits blocks so that these get constants. */
final class Cases {
    private static final int MAX_CASES = 16;
    private static final BigInteger FEW = BigInteger.valueOf(3);

    private Cases() {}

    /** The variables that have a small range, or only ever get constants and copies of such variables. */
    static Predicate<Variable> control(Templates templates) {
        Set<Variable> open = new HashSet<>();
        templates.initial().forEach((variable, first) -> {
            if (!first.isConstant()) {
                open.add(variable);
            }
        });
        return copying(templates, open, false);
    }

    /** The variables that can get the result of arithmetic. */
    static Predicate<Variable> counters(Templates templates) {
        return copying(templates, new HashSet<>(), true).negate();
    }

    /** The variables that are not among the {@code others}, and only get constants and copies of each other. */
    private static Predicate<Variable> copying(Templates templates, Set<Variable> others, boolean alsoInputs) {
        Predicate<Variable> copies =
                variable -> variable.high().subtract(variable.low()).compareTo(FEW) < 0
                        || (variable.input() ? alsoInputs : !others.contains(variable));
        for (int known = -1; known < others.size(); ) {
            known = others.size();
            templates
                    .blocks()
                    .flatMap(Edge::assignments)
                    .filter(set -> !isCopy(set.getValue(), copies, new HashSet<>()))
                    .forEach(set -> others.add(set.getKey()));
        }
        return copies;
    }

    /** Blocks that together do what this one does, with as few conditional values of these variables as is cheap. */
    static List<Edge> split(Edge block, Predicate<Variable> wanted) {
        List<Edge> done = new ArrayList<>();
        for (Deque<Edge> open = new ArrayDeque<>(List.of(block)); !open.isEmpty(); ) {
            Edge next = open.removeFirst();
            Expression condition = next.updates().entrySet().stream()
                    .filter(set -> wanted.test(set.getKey()) && set.getValue().kind() == Expression.Kind.IF)
                    .map(set -> set.getValue().operand(0))
                    .findFirst()
                    .orElse(null);
            if (condition == null || done.size() + open.size() + 1 >= MAX_CASES) {
                done.add(next);
            } else {
                Stream.of(true, false)
                        .map(truth -> assuming(next, condition, truth))
                        .filter(part -> !part.guard().isFalse())
                        .forEach(open::addLast);
            }
        }
        return done;
    }

    private static Edge assuming(Edge block, Expression condition, boolean truth) {
        Edge decided = block.map(value ->
                        value.kind() == Expression.Kind.IF && value.operand(0).equals(condition)
                                ? value.operand(truth ? 1 : 2)
                                : value)
                .withoutIdleUpdates();
        return decided.with(Logic.and(block.guard(), truth ? condition : Logic.not(condition)), decided.updates());
    }

    private static boolean isCopy(Expression value, Predicate<Variable> copied, Set<Expression> seen) {
        return !seen.add(value)
                || switch (value.kind()) {
                    case CONSTANT -> true;
                    case VARIABLE -> copied.test(value.variable());
                    case IF -> isCopy(value.operand(1), copied, seen) && isCopy(value.operand(2), copied, seen);
                    default -> false;
                };
    }
}
