package dev.heddle.facts.numeric;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.bitvector.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Splits invariants by conditions. A condition is evaluated as in C, skipping what no longer matters, and each outcome
 * that an atom can have is reported. So an atom with a single outcome can be replaced by it in all these conditions.
 */
public final class Conditions {
    private static final int MAX_CASES = 6;
    private static final int MAX_DEPTH = 500;

    private final BiConsumer<Term, Boolean> outcomes;
    private final Deadline deadline;
    private final Map<Term, Integer> newestSymbols = new HashMap<>();
    private final BitSet dated = new BitSet();
    private long work;

    /** Two lists of invariants, which together cover the one that was split. */
    public record Cases(List<Invariant> whenTrue, List<Invariant> whenFalse) {}

    /** Throws {@link TooLargeException} after it has looked at {@code work} terms. */
    public Conditions(BiConsumer<Term, Boolean> outcomes, long work, Deadline deadline) {
        this.outcomes = outcomes;
        this.work = work;
        this.deadline = deadline;
    }

    /** Whether a term is anything but a negation or a conjunction. */
    public static boolean isAtom(Term term) {
        return term.kind() != Term.Kind.NOT && term.kind() != Term.Kind.AND;
    }

    public Cases split(List<Invariant> invariants, Term condition) {
        return split(invariants, condition, 0);
    }

    private Cases split(List<Invariant> invariants, Term condition, int depth) {
        deadline.check();
        work -= invariants.size();
        if (work < 0 || depth > MAX_DEPTH) {
            throw new TooLargeException("the analysis needs too much work");
        } else if (condition.isConstant() || invariants.isEmpty()) {
            return condition.isTrue() ? new Cases(invariants, List.of()) : new Cases(List.of(), invariants);
        } else if (condition.kind() == Term.Kind.NOT) {
            Cases opposite = split(invariants, condition.operand(0), depth + 1);
            return new Cases(/* whenTrue= */ opposite.whenFalse(), /* whenFalse= */ opposite.whenTrue());
        }
        Cases cases = new Cases(new ArrayList<>(), new ArrayList<>());
        for (Invariant invariant : invariants) {
            if (isAtom(condition)) {
                assume(invariant, condition, true).ifPresent(cases.whenTrue()::add);
                assume(invariant, condition, false).ifPresent(cases.whenFalse()::add);
            } else {
                conjunction(invariant, condition, cases, depth);
            }
        }
        return new Cases(fewer(cases.whenTrue()), fewer(cases.whenFalse()));
    }

    private Optional<Invariant> assume(Invariant invariant, Term atom, boolean truth) {
        Optional<Invariant> part = invariant.assume(atom, truth);
        part.ifPresent(unused -> outcomes.accept(atom, truth));
        return part;
    }

    private void conjunction(Invariant invariant, Term condition, Cases cases, int depth) {
        Interval known = invariant.box().stated(condition);
        if (known.isExact()) {
            (known.equals(Arithmetic.TRUE) ? cases.whenTrue() : cases.whenFalse()).add(invariant);
            return;
        }
        List<Invariant> going = List.of(invariant);
        for (Term operand : oldestFirst(condition.operands())) {
            Cases step = split(going, operand, depth + 1);
            step.whenFalse()
                    .forEach(part -> part.within(Intervals.of(condition, Arithmetic.FALSE))
                            .ifPresent(cases.whenFalse()::add));
            going = step.whenTrue();
        }
        going.forEach(
                part -> part.within(Intervals.of(condition, Arithmetic.TRUE)).ifPresent(cases.whenTrue()::add));
    }

    /** A value often exists only under a condition on earlier values, which therefore has to be tested first. */
    private List<Term> oldestFirst(List<Term> operands) {
        for (Term operand : operands) {
            if (!dated.get(operand.id())) {
                operand.visitNew(
                        dated,
                        term -> newestSymbols.put(
                                term,
                                term.kind() == Term.Kind.SYMBOL
                                        ? term.id()
                                        : term.operands().stream()
                                                .mapToInt(this::newestSymbol)
                                                .max()
                                                .orElse(0)));
            }
        }
        List<Term> sorted = new ArrayList<>(operands);
        sorted.sort(Comparator.comparingInt(this::newestSymbol));
        return sorted;
    }

    private int newestSymbol(Term term) {
        return newestSymbols.getOrDefault(term, 0);
    }

    private static List<Invariant> fewer(List<Invariant> cases) {
        return cases.size() <= MAX_CASES
                ? cases
                : List.of(cases.stream().reduce(Invariant::join).orElseThrow());
    }
}
