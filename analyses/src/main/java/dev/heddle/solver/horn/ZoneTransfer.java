package dev.heddle.solver.horn;

import dev.heddle.solver.horn.Zone.LinearTerm;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries zones through one clause, from its body to its head. */
final class ZoneTransfer {
    private static final int MAX_CASE_SPLITS = 5;
    private static final double MAX_COEFFICIENT = 0x1p20;

    private final Clause clause;
    private final Map<Variable, Integer> dimensions = new HashMap<>();
    private final Set<Expression> conditions = new LinkedHashSet<>();

    ZoneTransfer(Clause clause) {
        this.clause = clause;
        clause.variables().forEach(variable -> dimensions.put(variable, dimensions.size() + 1));
        for (Expression part : Clause.partsOf(List.of(clause))) {
            if (part.kind() == Expression.Kind.IF) {
                conditions.add(part.operand(0));
            }
        }
    }

    int dimensions() {
        return dimensions.size();
    }

    /** The zone of the head's arguments given one for each atom of the body, or null if the clause cannot apply. */
    @Nullable
    Zone apply(List<Zone> premises) {
        Zone zone = new Zone(dimensions.size());
        for (int premise = 0; premise < premises.size(); premise++) {
            Zone given = premises.get(premise);
            List<Integer> places = new ArrayList<>(List.of(0));
            clause.body().get(premise).arguments().forEach(argument -> places.add(dimensionOf(argument.variable())));
            for (int plus = 0; plus < places.size(); plus++) {
                for (int minus = 0; minus < places.size(); minus++) {
                    if (!zone.restrict(places.get(plus), places.get(minus), given.bound(plus, minus))) {
                        return null;
                    }
                }
            }
        }
        Zone possible = new Case(zone, Map.of()).assume(zone.copy(), clause.constraint(), true);
        return possible == null ? null : split(possible, List.copyOf(conditions), new HashMap<>(), MAX_CASE_SPLITS);
    }

    private @Nullable Zone split(Zone zone, List<Expression> open, Map<Expression, Boolean> decided, int splits) {
        Case current = new Case(zone, decided);
        for (int index = 0; index < open.size(); index++) {
            Expression condition = open.get(index);
            Zone ifTrue = current.assume(zone.copy(), condition, true);
            Zone ifFalse = current.assume(zone.copy(), condition, false);
            if (ifTrue == null || ifFalse == null) {
                decided.put(condition, ifTrue != null);
                current = new Case(zone, decided);
            } else if (splits > 0) {
                Map<Expression, Boolean> otherwise = new HashMap<>(decided);
                decided.put(condition, true);
                otherwise.put(condition, false);
                List<Expression> rest = open.subList(index + 1, open.size());
                return union(split(ifTrue, rest, decided, splits - 1), split(ifFalse, rest, otherwise, splits - 1));
            }
        }
        Zone possible = current.assume(zone.copy(), clause.constraint(), true);
        return possible == null ? null : head(possible, current);
    }

    private Zone head(Zone zone, Case current) {
        List<LinearTerm> terms = new ArrayList<>(List.of(LinearTerm.between(0, 0)));
        if (clause.head() != null) {
            clause.head().arguments().forEach(argument -> terms.add(current.term(argument)));
        }
        int[] plain = terms.stream().mapToInt(ZoneTransfer::plainDimension).toArray();
        Zone result = new Zone(terms.size() - 1);
        for (int plus = 0; plus < terms.size(); plus++) {
            for (int minus = 0; minus < terms.size(); minus++) {
                if (plus != minus) {
                    result.set(
                            plus,
                            minus,
                            plain[plus] >= 0 && plain[minus] >= 0
                                    ? zone.bound(plain[plus], plain[minus])
                                            + terms.get(plus).high()
                                            - terms.get(minus).low()
                                    : zone.upper(terms.get(plus).plus(-1, terms.get(minus))));
                }
            }
        }
        return result;
    }

    /** The dimension of which the term is a shifted copy, or -1. */
    private static int plainDimension(LinearTerm term) {
        if (term.coefficients().isEmpty()) {
            return 0;
        }
        return term.coefficients().size() == 1 && term.coefficients().containsValue(1.0)
                ? term.coefficients().keySet().iterator().next()
                : -1;
    }

    private static @Nullable Zone union(@Nullable Zone one, @Nullable Zone other) {
        if (one != null && other != null) {
            one.include(other, bound -> bound);
        }
        return one != null ? one : other;
    }

    private int dimensionOf(Variable variable) {
        return Objects.requireNonNull(dimensions.get(variable));
    }

    /** Reads expressions within a zone, with some conditions decided. */
    private final class Case {
        /** Formulas share their parts, so following all of them could take exponentially long. */
        private static final int MAX_VISITS = 2_000;

        private final Zone within;
        private final Map<Expression, Boolean> decided;
        private final Map<Expression, LinearTerm> terms = new HashMap<>();
        private int visits;

        Case(Zone within, Map<Expression, Boolean> decided) {
            this.within = within;
            this.decided = decided;
        }

        /** Narrows the zone, which it may change, to where the formula has this truth value. */
        @Nullable
        Zone assume(Zone zone, Expression formula, boolean truth) {
            Boolean known = decided.get(formula);
            if (known != null || ++visits > MAX_VISITS) {
                return known == null || known == truth ? zone : null;
            } else if (formula.kind() == Expression.Kind.NOT) {
                return assume(zone, formula.operand(0), !truth);
            } else if (formula.kind() == Expression.Kind.EQUAL || formula.kind() == Expression.Kind.AT_MOST) {
                return compare(zone, formula, truth) ? zone : null;
            }
            boolean all = truth == (formula.kind() == Expression.Kind.AND);
            Zone result = all ? zone : null;
            for (Expression operand : formula.operands()) {
                if (!all) {
                    result = union(result, assume(zone.copy(), operand, truth));
                } else if (result != null) {
                    result = assume(result, operand, truth);
                }
            }
            return all && result != null && !excludesValues(result, formula, truth) ? null : result;
        }

        /** A value that is ruled out narrows a zone only at its edge, which the next can then reach. */
        private boolean excludesValues(Zone zone, Expression conjunction, boolean truth) {
            List<Expression> unequal = conjunction.operands().stream()
                    .map(operand -> truth ? Logic.not(operand) : operand)
                    .filter(operand -> operand.kind() == Expression.Kind.EQUAL)
                    .sorted(Comparator.comparing(Expression::number))
                    .toList();
            return unequal.stream().allMatch(equation -> compare(zone, equation, false))
                    && IntStream.range(0, unequal.size())
                            .allMatch(index -> compare(zone, unequal.get(unequal.size() - 1 - index), false));
        }

        private boolean compare(Zone zone, Expression comparison, boolean truth) {
            LinearTerm excess = term(comparison.operand(0)).plus(-1, constant(comparison.number()));
            LinearTerm below = excess.plus(1, LinearTerm.between(1, 1));
            LinearTerm above = excess.negated().plus(1, LinearTerm.between(1, 1));
            if (comparison.kind() == Expression.Kind.AT_MOST) {
                return zone.restrict(truth ? excess : above);
            } else if (truth) {
                return zone.restrict(excess) && zone.restrict(excess.negated());
            }
            return zone.upper(excess) <= 0
                    ? zone.restrict(below)
                    : zone.upper(excess.negated()) > 0 || zone.restrict(above);
        }

        LinearTerm term(Expression node) {
            LinearTerm result = terms.get(node);
            if (result == null) {
                result = switch (node.kind()) {
                    case VARIABLE -> LinearTerm.of(dimensionOf(node.variable()));
                    case IF -> choice(node);
                    case REMAINDER, QUOTIENT -> division(node);
                    default -> sum(node);
                };
                terms.put(node, result);
            }
            return result;
        }

        private LinearTerm sum(Expression node) {
            LinearTerm sum = constant(node.number());
            for (int index = 0; index < node.operands().size(); index++) {
                sum = sum.plus(node.coefficients().get(index).doubleValue(), term(node.operand(index)));
                if (node.coefficients().get(index).abs().doubleValue() > MAX_COEFFICIENT
                        || sum.coefficients().values().stream()
                                .anyMatch(weight -> Math.abs(weight) > MAX_COEFFICIENT)) {
                    return LinearTerm.between(-Zone.NONE, Zone.NONE);
                }
            }
            return sum;
        }

        private LinearTerm choice(Expression node) {
            Boolean known = decided.get(node.operand(0));
            if (known != null) {
                return term(node.operand(known ? 1 : 2));
            }
            LinearTerm one = term(node.operand(1));
            LinearTerm other = term(node.operand(2));
            return LinearTerm.between(
                    Math.min(lower(one), lower(other)), Math.max(within.upper(one), within.upper(other)));
        }

        private LinearTerm division(Expression node) {
            LinearTerm dividend = term(node.operand(0));
            double divisor = node.number().doubleValue();
            double low = Math.floor(lower(dividend) / divisor);
            double high = Math.floor(within.upper(dividend) / divisor);
            if (node.kind() == Expression.Kind.QUOTIENT) {
                return LinearTerm.between(low, high);
            }
            return low == 0 && high == 0 ? dividend : LinearTerm.between(0, divisor - 1);
        }

        private double lower(LinearTerm term) {
            return -within.upper(term.negated());
        }

        private static LinearTerm constant(BigInteger number) {
            return LinearTerm.between(number.doubleValue(), number.doubleValue());
        }
    }
}
