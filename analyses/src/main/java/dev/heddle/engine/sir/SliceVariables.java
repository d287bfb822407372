package dev.heddle.engine.sir;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.facts.numeric.Clusters;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The terms that the invariants of a slice speak of: one symbol for each cell, and each thread's own while it needs them. */
final class SliceVariables {
    private static final int NOBODY = 0;
    private static final int EVERYBODY = -1;

    private final Slice slice;
    private final Map<Cell, Term> cells = new LinkedHashMap<>();
    private final BitSet isCell = new BitSet();

    /** By term: the one thread that uses it, counted from 1. */
    private final int[] users;

    /** By term: the index of the last step of that thread to use it. */
    private final int[] lastUses;

    /** For each thread, its choices between values, by the index of the last step whose read they depend on. */
    private final List<NavigableMap<Integer, List<Term>>> choices = new ArrayList<>();

    SliceVariables(Slice slice) {
        this.slice = slice;
        slice.usedCells()
                .forEach(cell ->
                        cells.put(cell, slice.terms().symbol(cell.initial().bits())));
        cells.values().forEach(symbol -> isCell.set(symbol.id()));
        users = new int[slice.terms().count()];
        lastUses = new int[users.length];
        ListMultimap<Transition, Term> observed = ArrayListMultimap.create();
        for (Objective objective : slice.objectives()) {
            objective.at().forEach(step -> observed.put(step, objective.condition()));
        }
        slice.threads().forEach(thread -> findUses(Transaction.stepsOf(thread), observed));
    }

    Term of(Cell cell) {
        return Objects.requireNonNull(cells.get(cell));
    }

    Set<Cell> cells() {
        return Collections.unmodifiableSet(cells.keySet());
    }

    boolean isCell(Term term) {
        return isCell.get(term.id());
    }

    /** Whether a term can still matter once the thread has passed all steps before {@code index}. */
    boolean isLive(Term term, int thread, int index) {
        int user = users[term.id()];
        return user == thread + 1 ? lastUses[term.id()] >= index : user != NOBODY || isCell(term);
    }

    /** The choices that are settled by the thread's steps from index {@code from} up to {@code to}. */
    Stream<Term> choicesSettled(int thread, int from, int to) {
        return choices.get(thread).subMap(from, to).values().stream().flatMap(List::stream);
    }

    /** The variable clusters: cells and local values that occur along one def-use chain. */
    Clusters clusters() {
        List<Clusters.Flow> flows = new ArrayList<>();
        slice.transactions()
                .flatMap(Transaction::touches)
                .filter(touch -> touch.cell().space() == Cell.Space.DATA)
                .forEach(touch -> {
                    if (touch.before() != null) {
                        flows.add(new Clusters.Flow(of(touch.cell()), touch.before()));
                    }
                    flows.add(new Clusters.Flow(touch.after(), of(touch.cell())));
                    flows.add(new Clusters.Flow(touch.cell().initial(), of(touch.cell())));
                });
        return new Clusters(
                flows,
                Stream.concat(
                                slice.steps().flatMap(Slice::conditionsOf),
                                slice.objectives().stream().map(Objective::condition))
                        .toList());
    }

    private void findUses(List<Transition> steps, ListMultimap<Transition, Term> observed) {
        Map<Term, Integer> settledBy = new HashMap<>();
        steps.forEach(step -> step.touches().stream()
                .map(Touch::before)
                .filter(Objects::nonNull)
                .forEach(read -> settledBy.put(read, step.index())));
        NavigableMap<Integer, List<Term>> own = new TreeMap<>();
        BitSet seen = new BitSet();
        for (int place = steps.size() - 1; place >= 0; place--) {
            Transition step = steps.get(place);
            Stream.of(Slice.conditionsOf(step), step.touches().stream().map(Touch::after), observed.get(step).stream())
                    .flatMap(roots -> roots)
                    .forEach(root -> root.visitNew(seen, term -> {
                        users[term.id()] = users[term.id()] == NOBODY ? step.thread() + 1 : EVERYBODY;
                        lastUses[term.id()] = step.index();
                        int last = settledBy.getOrDefault(term, -1);
                        for (Term operand : term.operands()) {
                            last = Math.max(last, settledBy.getOrDefault(operand, -1));
                        }
                        settledBy.put(term, last);
                        if (term.kind() == Term.Kind.IF) {
                            own.computeIfAbsent(last, unused -> new ArrayList<>())
                                    .add(term);
                        }
                    }));
        }
        choices.add(own);
    }
}
