package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What comes of solving clauses. */
public sealed interface HornAnswer {
    /** A formula for each relation that is claimed to make all clauses valid. */
    record Solution(Map<Relation, Expression> formulas) implements HornAnswer {}

    /** An instance of a clause, with one derivation for each atom of its body. At the root, the head is false. */
    record Derivation(Clause clause, Map<Variable, BigInteger> values, List<Derivation> premises)
            implements HornAnswer {
        /** Changes each step after its premises; those that are shared stay so. */
        Derivation translated(UnaryOperator<Derivation> change) {
            return translated(change, new IdentityHashMap<>());
        }

        private Derivation translated(UnaryOperator<Derivation> change, IdentityHashMap<Derivation, Derivation> done) {
            Derivation result = done.get(this);
            if (result == null) {
                List<Derivation> earlier = premises.stream()
                        .map(premise -> premise.translated(change, done))
                        .toList();
                result = change.apply(new Derivation(clause, values, earlier));
                done.put(this, result);
            }
            return result;
        }
    }
}
