package dev.heddle.engine.sir;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import dev.heddle.encoding.Interleavings;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The runs of an unrolled program, reduced anew for each search. Until then, that a thread stands before a transition
 * is only a symbol, by which the search's objectives are known.
 */
final class ReducedInterleavings implements Interleavings {
    private final UnrolledProgram program;

    private final Function<Slice, Reduction.Reduced> reduction;
    private final Deadline deadline;
    private final BiMap<Transition, Term> symbols = HashBiMap.create();
    private final Map<String, Long> stats =
            new TreeMap<>(Map.of("depth", 0L, "transactions", 0L, "dependentPairs", 0L, "sensitivePairs", 0L));
    private final Map<Assignment, List<Transition>> orders = new HashMap<>();

    ReducedInterleavings(UnrolledProgram program, Function<Slice, Reduction.Reduced> reduction, Deadline deadline) {
        this.program = program;
        this.reduction = reduction;
        this.deadline = deadline;
    }

    /** None are common to all searches. */
    @Override
    public List<Term> constraints() {
        return List.of();
    }

    @Override
    public Term standsBefore(Transition transition) {
        return symbols.computeIfAbsent(transition, unused -> program.terms().symbol(1));
    }

    @Override
    public Search searchFor(Terms terms, Collection<Term> alternatives) {
        Search hopeless = new Search(List.of(terms.truth(false)), UnaryOperator.identity());
        List<Objective> objectives = alternatives.stream()
                .filter(term -> !term.isFalse())
                .map(this::objectiveOf)
                .toList();
        if (objectives.isEmpty()) {
            return hopeless;
        }
        Reduction.Reduced reduced = reduction.apply(Slice.of(program, objectives));
        if (reduced.slice().objectives().isEmpty()) {
            return hopeless;
        }
        SliceEncoding encoding = new SliceEncoding(program, reduced, deadline);
        encoding.stats().forEach((name, count) -> stats.merge(name, count, Math::max));
        return new Search(encoding.query(), solution -> complete(encoding, solution));
    }

    @Override
    public List<Transition> order(Assignment solution) {
        return Objects.requireNonNull(orders.get(solution));
    }

    @Override
    public Map<String, Long> stats() {
        return Collections.unmodifiableMap(stats);
    }

    private Objective objectiveOf(Term alternative) {
        List<Term> conjuncts = alternative.kind() == Term.Kind.AND ? alternative.operands() : List.of(alternative);
        List<Transition> at = conjuncts.stream()
                .map(symbols.inverse()::get)
                .filter(Objects::nonNull)
                .toList();
        List<Term> rest =
                conjuncts.stream().filter(part -> !symbols.containsValue(part)).toList();
        return new Objective(at, program.terms().all(rest));
    }

    private Assignment complete(SliceEncoding encoding, Assignment solution) {
        ConcreteRun run = new ConcreteRun(program, solution);
        encoding.order(solution).forEach(transaction -> run.advance(transaction.thread(), transaction.end()));
        List<Transition> last = encoding.reached(solution).at();
        last.forEach(transition -> run.advance(transition.thread(), transition.index()));
        for (Transition transition : last) {
            run.read(transition);
            run.bind(standsBefore(transition), 1);
        }
        orders.put(run.values(), run.order());
        return run.values();
    }
}
