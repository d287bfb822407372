package dev.heddle.engine.mat;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Table;
import dev.heddle.encoding.Interleavings;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Transition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The second phase of the token-passing model, steps 6 and 7 of the paper's Figure 3. Every step but the first gets the
 * token from one other, with its copies of the cells and its clock, so the steps form one chain.
 */
final class TokenEncoding implements Interleavings {
    /** Each pass has an equation for each contested cell and each thread. This many take gigabytes in the solver. */
    private static final long MAX_EQUATIONS = 2_000_000;

    private final Steps steps;
    private final Terms terms;
    private final DecoupledThreads threads;
    private final Table<Step, Step, Term> outgoing = HashBasedTable.create();
    private final Table<Step, Step, Term> incoming = HashBasedTable.create();
    private final VectorClocks clocks;
    private final List<Term> constraints = new ArrayList<>();
    private final Term[] finalValues;
    private final Optional<Cutoff> cutoff;
    private final Map<String, Long> stats;

    TokenEncoding(
            Dependencies dependencies,
            List<TokenPair> passes,
            Map<String, Long> counts,
            @Nullable Integer contextBound,
            Deadline deadline) {
        checkSize(passes.size(), dependencies);
        steps = dependencies.steps();
        terms = steps.program().terms();
        stats = new TreeMap<>(steps.stats());
        stats.putAll(counts);
        for (TokenPair pass : passes) {
            Step receiver = pass.to(steps);
            // The run begins with main's first step. As a receiver, it would lose the initial values and the clock.
            if (receiver.thread() > 0 || receiver.index() > 0) {
                Term happens = terms.symbol(1);
                outgoing.put(pass.from(steps), receiver, happens);
                incoming.put(receiver, pass.from(steps), happens);
            }
        }
        threads = new DecoupledThreads(dependencies, incoming.rowKeySet(), deadline);
        constraints.addAll(threads.constraints());
        clocks = new VectorClocks(steps, incoming.rowKeySet(), deadline);
        dependencies.order().edges().forEach(edge -> constraints.add(clocks.isAfter(edge.to(), edge.from())));
        for (Step step : dependencies.order().sorted()) {
            deadline.check();
            addProgramOrder(step);
            passesFrom(step)
                    .forEach((receiver, happens) ->
                            constraints.add(terms.implies(happens, synchronize(step, receiver))));
            addAtMostOneThread(passesFrom(step));
            addAtMostOneThread(incoming.row(step));
        }
        finalValues = threads.finalValues(finalCopies());
        cutoff = Optional.ofNullable(contextBound).map(bound -> ContextBound.of(bound, handovers(), terms));
    }

    /** Leaves only the schedules that keep this order. */
    void require(Precedence order) {
        constraints.add(clocks.isAfter(order.later(steps), order.earlier(steps)));
    }

    /** Refuses more passes than a solver could use. */
    static void checkSize(long passes, Dependencies dependencies) {
        int cells = dependencies.contestedCells().size();
        if (passes * (cells + dependencies.steps().program().threads().size()) > MAX_EQUATIONS) {
            throw new TooLargeException(
                    "it needs at least " + passes + " token-passing pairs over " + cells + " cells");
        }
    }

    @Override
    public List<Term> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    @Override
    public Term standsBefore(Transition transition) {
        return terms.and(threads.stopsBefore(transition), threads.reads(transition, finalValues, null));
    }

    @Override
    public List<Transition> order(Assignment solution) {
        List<Transition> order = new ArrayList<>();
        for (Optional<Step> step = steps.all().findFirst(); step.isPresent(); step = successor(step.get(), solution)) {
            step.get().transitions().stream()
                    .filter(transition -> solution.isTrue(takes(transition)))
                    .forEach(order::add);
        }
        return order;
    }

    @Override
    public Optional<Term> serial() {
        return Optional.of(terms.all(incoming.cellSet().stream()
                .filter(pass ->
                        pass.getRowKey().thread() > 0 && pass.getRowKey().index() > 0)
                .map(pass -> terms.not(pass.getValue()))
                .toList()));
    }

    @Override
    public Optional<Cutoff> cutoff() {
        return cutoff;
    }

    @Override
    public Map<String, Long> stats() {
        return Collections.unmodifiableMap(stats);
    }

    Term takes(Transition transition) {
        return threads.takes(transition);
    }

    /** For each step that can get the token from the given one, whether it does. */
    Map<Step, Term> passesFrom(Step step) {
        return outgoing.row(step);
    }

    private Term sends(Step step) {
        return terms.any(passesFrom(step).values());
    }

    private Term receives(Step step) {
        return terms.any(incoming.row(step).values());
    }

    /** Saying that a thread's first step always does lets a solver drop, up front, the passes that one context forbids. */
    private Term isGivenControl(Step step) {
        return step.index() == 0 ? terms.truth(step.thread() > 0) : receives(step);
    }

    /** A thread keeps the token from one step to the next, or else gives it away and gets it back. */
    private void addProgramOrder(Step step) {
        if (step.index() == 0) {
            constraints.add(terms.equal(receives(step), isGivenControl(step)));
        } else {
            Step previous = steps.of(step.thread()).get(step.index() - 1);
            constraints.add(terms.equal(sends(previous), receives(step)));
            constraints.add(terms.or(receives(step), synchronize(previous, step)));
        }
    }

    private Term synchronize(Step from, Step to) {
        List<Term> sent = threads.copiesAfter(from);
        List<Term> received = threads.copiesBefore(to);
        List<Term> equalities = new ArrayList<>(clocks.synchronize(from, to));
        for (int cell = 0; cell < sent.size(); cell++) {
            equalities.add(terms.equal(sent.get(cell), received.get(cell)));
        }
        return terms.all(equalities);
    }

    /** The passes of each thread give one symbol another value. The clock tells those of one thread apart. */
    private void addAtMostOneThread(Map<Step, Term> passes) {
        Map<Integer, List<Term>> byThread = new TreeMap<>();
        passes.forEach((step, happens) -> byThread.computeIfAbsent(step.thread(), unused -> new ArrayList<>())
                .add(happens));
        if (byThread.size() > 1) {
            Term chosen = terms.symbol(Versions.bitsFor(byThread.size()));
            int number = 0;
            for (List<Term> ofOneThread : byThread.values()) {
                constraints.add(terms.implies(terms.any(ofOneThread), terms.equalTo(chosen, number++)));
            }
        }
    }

    /** The copies of the thread that keeps the token after its last step. */
    private List<Term> finalCopies() {
        List<Term> copies = new ArrayList<>(threads.initialCopies());
        for (int thread : steps.threads()) {
            Step last = Iterables.getLast(steps.of(thread));
            List<Term> own = threads.copiesAfter(last);
            for (int cell = 0; cell < copies.size(); cell++) {
                copies.set(cell, terms.choose(sends(last), copies.get(cell), own.get(cell)));
            }
        }
        return copies;
    }

    private List<List<Term>> handovers() {
        return steps.threads().stream()
                .map(thread -> steps.of(thread).stream()
                        .filter(incoming::containsRow)
                        .map(this::isGivenControl)
                        .toList())
                .toList();
    }

    private Optional<Step> successor(Step step, Assignment solution) {
        return passesFrom(step).entrySet().stream()
                .filter(pass -> solution.isTrue(pass.getValue()))
                .map(Map.Entry::getKey)
                .findAny()
                .or(() ->
                        steps.of(step.thread()).stream().skip(step.index() + 1L).findFirst());
    }
}
