package dev.heddle.engine.causal.proof;

import com.google.common.base.Suppliers;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The states in which some formulas are all true. */
public final class StateSet {
    private final Set<Expression> literals = new LinkedHashSet<>();
    private final Prover prover;
    private final Map<Expression, Boolean> answers = new HashMap<>();

    /** One of its states, which refutes most false implications without a query. */
    private final Supplier<Optional<Substitution>> example;

    public StateSet(Collection<Expression> conjuncts, Prover prover) {
        this.prover = prover;
        conjuncts.forEach(formula -> literals.addAll(formula.conjuncts()));
        example = Suppliers.memoize(() -> prover.solve(literals).map(Substitution::evaluating));
    }

    public boolean isEmpty() {
        return example.get().isEmpty();
    }

    public boolean implies(Expression formula) {
        for (Expression part : formula.conjuncts()) {
            if (!literals.contains(part) && !answers.computeIfAbsent(part, this::entails)) {
                return false;
            }
        }
        return true;
    }

    private boolean entails(Expression part) {
        Optional<Substitution> state = example.get();
        if (state.isEmpty()) {
            return true;
        } else if (state.get().apply(part).isFalse()) {
            return false;
        }
        List<Expression> counterexample = new ArrayList<>(literals);
        counterexample.add(Logic.not(part));
        return prover.isContradictory(counterexample);
    }
}
