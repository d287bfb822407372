package dev.heddle.engine.causal.proof;

import dev.heddle.solver.interpolation.InterpolatingSolver;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides conjunctions. Most of a tableau's are equations and bounds on single variables, which need no solver. */
public final class Prover {
    private static final int MAX_REMEMBERED = 100_000;
    private static final int MAX_REGIONS = 4_000;

    private final InterpolatingSolver solver;
    private final Map<Set<Expression>, Optional<Map<Variable, BigInteger>>> remembered = new HashMap<>();

    private final Map<List<Expression>, StateSet> regions = new HashMap<>();

    private record Group(Set<Expression> formulas, Set<Variable> variables) {}

    public Prover(InterpolatingSolver solver) {
        this.solver = solver;
    }

    public StateSet region(Collection<Expression> conjuncts) {
        if (regions.size() > MAX_REGIONS) {
            regions.clear();
        }
        return regions.computeIfAbsent(List.copyOf(conjuncts), unused -> new StateSet(conjuncts, this));
    }

    public boolean isContradictory(Collection<Expression> conjuncts) {
        return solve(conjuncts).isEmpty();
    }

    /** A minimal part of the candidates that contradicts the background; all of them together must. */
    public List<Expression> core(Collection<Expression> candidates, Expression background) {
        List<Expression> kept = new ArrayList<>(candidates);
        kept.add(background);
        for (int index = kept.size() - 2; index >= 0; index--) {
            Expression dropped = kept.remove(index);
            if (!isContradictory(kept)) {
                kept.add(index, dropped);
            }
        }
        return kept.subList(0, kept.size() - 1);
    }

    /** Values that make all formulas true; a variable that has none can have any. */
    public Optional<Map<Variable, BigInteger>> solve(Collection<Expression> conjuncts) {
        Map<Variable, BigInteger> values = new HashMap<>();
        List<Expression> open = new ArrayList<>();
        conjuncts.forEach(formula -> open.addAll(formula.conjuncts()));
        for (int known = -1; known < values.size() && !open.isEmpty(); ) {
            known = values.size();
            List<Expression> rest = new ArrayList<>();
            for (Expression literal : open) {
                BigInteger value = fixedValue(literal);
                if (literal.isFalse()) {
                    return Optional.empty();
                } else if (value == null) {
                    rest.add(literal);
                } else if (!values.computeIfAbsent(subject(literal), unused -> value)
                        .equals(value)) {
                    return Optional.empty();
                }
            }
            Substitution fixed = new Substitution(
                    variable -> values.containsKey(variable) ? Integers.of(values.get(variable)) : null);
            open.clear();
            rest.forEach(literal -> open.addAll(fixed.apply(literal).conjuncts()));
        }
        for (Group group : independentGroups(open)) {
            if (remembered.size() > MAX_REMEMBERED) {
                remembered.clear();
            }
            Optional<Map<Variable, BigInteger>> part =
                    remembered.computeIfAbsent(group.formulas(), unused -> decide(group));
            if (part.isEmpty()) {
                return part;
            }
            values.putAll(part.get());
        }
        return Optional.of(values);
    }

    private static Expression atom(Expression literal) {
        return literal.kind() == Expression.Kind.NOT ? literal.operand(0) : literal;
    }

    /** Whether it compares a variable with a number. */
    private static boolean isSimple(Expression literal) {
        Expression atom = atom(literal);
        return (atom.kind() == Expression.Kind.EQUAL || atom.kind() == Expression.Kind.AT_MOST)
                && atom.operand(0).kind() == Expression.Kind.VARIABLE;
    }

    private static Variable subject(Expression simple) {
        return atom(simple).operand(0).variable();
    }

    private static @Nullable BigInteger fixedValue(Expression literal) {
        if (!isSimple(literal) || atom(literal).kind() != Expression.Kind.EQUAL) {
            return null;
        } else if (literal.kind() == Expression.Kind.EQUAL) {
            return literal.number();
        }
        Variable variable = subject(literal);
        boolean isSetFlag = atom(literal).number().signum() == 0
                && variable.low().signum() == 0
                && variable.high().equals(BigInteger.ONE);
        return isSetFlag ? BigInteger.ONE : null;
    }

    private static List<Group> independentGroups(List<Expression> formulas) {
        List<Group> groups = new ArrayList<>();
        for (Expression formula : formulas) {
            Group joined = new Group(new LinkedHashSet<>(List.of(formula)), formula.variables());
            for (Iterator<Group> others = groups.iterator(); others.hasNext(); ) {
                Group other = others.next();
                if (!Collections.disjoint(other.variables(), joined.variables())) {
                    joined.formulas().addAll(other.formulas());
                    joined.variables().addAll(other.variables());
                    others.remove();
                }
            }
            groups.add(joined);
        }
        return groups;
    }

    private Optional<Map<Variable, BigInteger>> decide(Group group) {
        Guesses guesses = new Guesses(Logic.all(group.formulas()), List.copyOf(group.variables()));
        Optional<Map<Variable, BigInteger>> found = guesses.solution();
        return found.isPresent() || guesses.areExhaustive() ? found : solver.satisfy(group.formulas());
    }
}
