package dev.heddle.facts.numeric;

import dev.heddle.model.Operator;
import dev.heddle.terms.bitvector.Term;

/** What a comparison by {@code <} or {@code <=} says once its truth is known. */
record Order(Term lesser, Term greater, boolean strict, boolean signed) {
    static Order of(Term comparison, boolean truth) {
        return new Order(
                comparison.operand(truth ? 0 : 1),
                comparison.operand(truth ? 1 : 0),
                (comparison.operator() == Operator.LESS) == truth,
                comparison.signed());
    }
}
