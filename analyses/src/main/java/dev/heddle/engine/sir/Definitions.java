package dev.heddle.engine.sir;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.UnrolledProgram;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads an unrolled program's definitions as a value for each helper symbol. */
final class Definitions {
    private Definitions() {}

    static Map<Term, Term> of(UnrolledProgram program) {
        Set<Term> reads = program.transitions()
                .flatMap(transition -> transition.touches().stream())
                .map(Touch::before)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        Map<Term, Term> values = new HashMap<>();
        for (Term definition : program.definitions()) {
            if (definition.kind() == Term.Kind.EQUAL) {
                // Where both sides are symbols, the helper is the later one that is no read of a cell.
                Term helper = definition.operands().stream()
                        .filter(side -> side.kind() == Term.Kind.SYMBOL && !reads.contains(side))
                        .max(Comparator.comparingInt(Term::id))
                        .orElseThrow();
                values.put(helper, definition.operand(definition.operand(0).equals(helper) ? 1 : 0));
            } else {
                boolean negated = definition.kind() == Term.Kind.NOT;
                values.put(
                        negated ? definition.operand(0) : definition,
                        program.terms().truth(!negated));
            }
        }
        return values;
    }
}
