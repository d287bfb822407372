package dev.heddle.engine;

import com.google.common.collect.ImmutableSet;
import dev.heddle.model.Assumption;
import java.util.Set;

/** The ways to a proof, each with what it assumes of any program that has the constructs in question. */
public enum ProofMethod {
    /** Static facts alone, which allow both results of every comparison. */
    FACTS(Assumption.NO_UNDEFINED_BEHAVIOUR),
    /** Following every run, or runs that stand for all, and checking each step for undefined behaviour. */
    SEARCH(
            Assumption.SIGNED_ARITHMETIC_WRAPS,
            Assumption.POINTERS_STAY_IN_BOUNDS,
            Assumption.POINTERS_SHARE_AN_OBJECT,
            Assumption.COPIES_DO_NOT_OVERLAP),
    BIT_VECTORS(Assumption.SIGNED_ARITHMETIC_WRAPS, Assumption.NO_UNDEFINED_BEHAVIOUR),
    INTEGERS(Assumption.NO_SIGNED_OVERFLOW, Assumption.NO_UNDEFINED_BEHAVIOUR);

    private final ImmutableSet<Assumption> assumptions;

    ProofMethod(Assumption... assumptions) {
        this.assumptions = ImmutableSet.copyOf(assumptions);
    }

    public Set<Assumption> assumptions() {
        return assumptions;
    }
}
