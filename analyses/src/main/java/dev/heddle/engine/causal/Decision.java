package dev.heddle.engine.causal;

import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.engine.causal.proof.TableauStep;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What refinement makes of a leaf. */
sealed interface Decision {
    /**
     * A causal transition, applied.
     *
     * @param premise what of the leaf's trace it needs
     * @param context what of the leaf's trace the children keep
     */
    record Derivation(TableauStep step, List<Fact> premise, List<Fact> context, List<Production> productions)
            implements Decision {}

    /**
     * What one child has beyond the context.
     *
     * @param reasons for an added fact that needs more than the premise, what it needs; so that an abstract label
     *     grows only when the fact is used
     */
    record Production(List<Fact> added, Map<Fact, List<Fact>> reasons) {
        static Production of(Collection<Fact> added) {
            return new Production(List.copyOf(added), Map.of());
        }
    }

    /**
     * A run to an error.
     *
     * @param lastInputs the inputs for which the error's formula is true
     */
    record Counterexample(List<Firing> firings, Map<Variable, BigInteger> lastInputs) implements Decision {}

    /** A step of a run. */
    record Firing(SystemStep transition, Map<Variable, BigInteger> inputs) {}

    /** The ancestor's causal transition cannot lead to a proof, so it is to be a leaf again. */
    record Retraction(Vertex ancestor) implements Decision {}

    /** No causal transition would make progress. */
    record Stuck() implements Decision {}
}
