package dev.heddle.solver.horn;

import dev.heddle.numeric.DifferenceBounds;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Bounds on some integers and on their differences, for linear constraints. Dimension 0 is the number 0. */
final class Zone extends DifferenceBounds {
    /** A sum of dimensions with whole coefficients, plus some number between {@code low} and {@code high}. */
    record LinearTerm(Map<Integer, Double> coefficients, double low, double high) {
        static LinearTerm between(double low, double high) {
            return new LinearTerm(Map.of(), -rounded(-low), rounded(high));
        }

        static LinearTerm of(int dimension) {
            return new LinearTerm(Map.of(dimension, 1.0), 0, 0);
        }

        LinearTerm plus(double factor, LinearTerm other) {
            Map<Integer, Double> sum = new HashMap<>(coefficients);
            other.coefficients.forEach((dimension, weight) -> sum.merge(dimension, factor * weight, Double::sum));
            sum.values().removeIf(weight -> weight == 0);
            return new LinearTerm(
                    sum,
                    -rounded(rounded(-factor * (factor > 0 ? other.low : other.high)) - low),
                    rounded(high + rounded(factor * (factor > 0 ? other.high : other.low))));
        }

        LinearTerm negated() {
            return between(0, 0).plus(-1, this);
        }
    }

    Zone(int dimensions) {
        super(dimensions + 1);
    }

    private Zone(Zone original) {
        super(original);
    }

    Zone copy() {
        return new Zone(this);
    }

    /** Adds what follows for single dimensions and differences if the term is at most 0. */
    boolean restrict(LinearTerm term) {
        if (upper(term.negated()) < 0) {
            return false;
        }
        for (Map.Entry<Integer, Double> entry : term.coefficients().entrySet()) {
            int dimension = entry.getKey();
            double weight = entry.getValue();
            LinearTerm rest = term.negated().plus(weight, LinearTerm.of(dimension));
            double bound = Math.floor(upper(rest) / Math.abs(weight));
            if (!(weight > 0 ? restrict(dimension, 0, bound) : restrict(0, dimension, bound))) {
                return false;
            }
            for (Map.Entry<Integer, Double> other : term.coefficients().entrySet()) {
                if (weight > 0
                        && other.getValue() == -weight
                        && !restrict(
                                dimension,
                                other.getKey(),
                                Math.floor(upper(rest.plus(-weight, LinearTerm.of(other.getKey()))) / weight))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A number that the term does not exceed. It pairs up opposite coefficients, the most tightly bound first. */
    double upper(LinearTerm term) {
        Map<Integer, Double> rest = new HashMap<>(term.coefficients());
        double total = term.high();
        while (!rest.isEmpty()) {
            int bestPlus = 0;
            int bestMinus = 0;
            double bestWidth = NONE;
            double bestBound = NONE;
            for (Map.Entry<Integer, Double> plus : rest.entrySet()) {
                for (Map.Entry<Integer, Double> minus : rest.entrySet()) {
                    double bound =
                            plus.getValue() > 0 && minus.getValue() < 0 ? bound(plus.getKey(), minus.getKey()) : NONE;
                    double width = bound + bound(minus.getKey(), plus.getKey());
                    if (bound < NONE && (width < bestWidth || (width == bestWidth && bound < bestBound))) {
                        bestPlus = plus.getKey();
                        bestMinus = minus.getKey();
                        bestWidth = width;
                        bestBound = bound;
                    }
                }
            }
            if (bestPlus == 0) {
                break;
            }
            double weight = Math.min(rest.getOrDefault(bestPlus, 0.0), -rest.getOrDefault(bestMinus, 0.0));
            total += rounded(weight * bestBound);
            rest.merge(bestPlus, -weight, Double::sum);
            rest.merge(bestMinus, weight, Double::sum);
            rest.values().removeIf(left -> left == 0);
        }
        for (Map.Entry<Integer, Double> entry : rest.entrySet()) {
            total += rounded(Math.abs(entry.getValue())
                    * (entry.getValue() > 0 ? bound(entry.getKey(), 0) : bound(0, entry.getKey())));
        }
        return rounded(total);
    }

    /** Its bounds but those on differences that follow from the others; a pair that meets is an equation. */
    Expression formula(Relation relation) {
        IntFunction<Expression> value = index -> index == 0 ? Integers.ZERO : relation.parameter(index - 1);
        List<Expression> parts = new ArrayList<>();
        for (int plus = 0; plus < size; plus++) {
            for (int minus = 0; minus < size; minus++) {
                double bound = bound(plus, minus);
                if (bound < NONE && (plus == 0 || minus == 0 || bound < bound(plus, 0) + bound(0, minus))) {
                    Expression difference = Integers.minus(value.apply(plus), value.apply(minus));
                    Expression limit = Integers.of((long) bound);
                    parts.add(
                            bound == -bound(minus, plus)
                                    ? Logic.equal(difference, limit)
                                    : Logic.atMost(difference, limit));
                }
            }
        }
        return Logic.all(parts);
    }
}
