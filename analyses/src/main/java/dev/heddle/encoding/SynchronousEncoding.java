package dev.heddle.encoding;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import dev.heddle.unroll.UnrolledThread;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The classic encoding of bounded model checking: a copy of the shared cells for each step, and a scheduler that lets
 * one thread move in it. A run can stop after any step.
 */
public final class SynchronousEncoding implements Interleavings {
    private static final long MAX_CHOICES = 400_000;

    private final List<UnrolledThread> threads;
    private final Terms terms;
    private final List<Term> constraints = new ArrayList<>();
    private final List<Map<Transition, Term>> steps = new ArrayList<>();
    private final Map<Transition, Integer> earliest = new HashMap<>();
    private final Map<Transition, Term> taken = new HashMap<>();
    private final Term[] cells;
    private final Map<Transition, Term> atEnd = new HashMap<>();

    public SynchronousEncoding(UnrolledProgram program, SchedulingRule scheduler, Deadline deadline) {
        this(program.terms(), program.threads(), program.cells(), program.definitions(), scheduler, deadline);
    }

    /** Encodes threads that an engine has made from those of an unrolled program. */
    public SynchronousEncoding(
            Terms terms,
            List<UnrolledThread> threads,
            List<Cell> cells,
            List<Term> definitions,
            SchedulingRule scheduler,
            Deadline deadline) {
        this.terms = terms;
        this.threads = threads;
        this.cells = cells.stream().map(Cell::initial).toArray(Term[]::new);
        int depth = threads.stream().mapToInt(UnrolledThread::longestPath).sum();
        if (depth
                        * threads.stream()
                                .flatMap(thread -> thread.transitions().stream())
                                .filter(Transition::canComplete)
                                .count()
                > MAX_CHOICES) {
            throw new TooLargeException("its runs have up to " + depth + " steps");
        }
        findEarliestSteps();
        constraints.addAll(definitions);
        Term running = terms.truth(true);
        for (int step = 0; step < depth; step++) {
            deadline.check();
            TimeFrame frame = addStep(step);
            Term moves = terms.any(frame.selected());
            constraints.add(terms.implies(moves, running));
            constraints.addAll(scheduler.constrain(frame));
            running = moves;
        }
        nextTransitions().forEach((transition, next) -> atEnd.put(transition, terms.and(next, readsCells(transition))));
    }

    @Override
    public List<Term> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    @Override
    public Term standsBefore(Transition transition) {
        return atEnd.getOrDefault(transition, terms.truth(false));
    }

    /** Whether the run takes the transition. */
    public Term takes(Transition transition) {
        return taken.getOrDefault(transition, terms.truth(false));
    }

    /** For each step, the transitions that it can take and whether it does. */
    public List<Map<Transition, Term>> steps() {
        return Collections.unmodifiableList(steps);
    }

    @Override
    public List<Transition> order(Assignment solution) {
        return steps.stream()
                .flatMap(step -> step.entrySet().stream())
                .filter(choice -> solution.isTrue(choice.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public Map<String, Long> stats() {
        return Map.of("depth", (long) steps.size());
    }

    /** A transition comes after those that its thread cannot skip on the way to it, and after its thread's start. */
    private void findEarliestSteps() {
        for (UnrolledThread thread : threads) {
            int start = thread.startedBy() < 0
                    ? 0
                    : 1
                            + earliest.getOrDefault(
                                    threads.get(thread.parent()).transitions().get(thread.startedBy()), 0);
            Multiset<Term> passed = HashMultiset.create();
            for (Transition transition : thread.transitions()) {
                Set<Term> implied = conjuncts(terms, transition.guard());
                earliest.put(
                        transition,
                        start + implied.stream().mapToInt(passed::count).sum());
                passed.add(transition.guard());
            }
        }
    }

    /** The terms that a guard implies by its form, with itself and true. */
    public static Set<Term> conjuncts(Terms terms, Term guard) {
        return Graphs.reachable(
                List.of(guard, terms.truth(true)),
                term -> term.kind() == Term.Kind.AND ? term.operands() : List.<Term>of());
    }

    private TimeFrame addStep(int step) {
        List<Term> selected = threads.stream().map(thread -> terms.symbol(1)).toList();
        Map<Transition, Term> takes = new LinkedHashMap<>();
        ListMultimap<Integer, Term> choices = ArrayListMultimap.create();
        nextTransitions().forEach((transition, next) -> {
            if (transition.canComplete() && earliest.getOrDefault(transition, 0) <= step && !next.isFalse()) {
                Term take = terms.and(selected.get(transition.thread()), next);
                takes.put(transition, take);
                choices.put(transition.thread(), take);
                constraints.add(terms.implies(take, terms.and(transition.completes(), readsCells(transition))));
            }
        });
        Term lower = terms.truth(false);
        for (int thread = 0; thread < selected.size(); thread++) {
            constraints.add(
                    terms.implies(selected.get(thread), terms.and(terms.not(lower), terms.any(choices.get(thread)))));
            lower = terms.or(lower, selected.get(thread));
        }
        Map<Cell, Term> reads = new LinkedHashMap<>();
        Map<Cell, Term> writes = new LinkedHashMap<>();
        takes.forEach((transition, take) -> {
            taken.merge(transition, take, terms::or);
            for (Touch touch : transition.touches()) {
                Term write = terms.and(take, touch.writes());
                reads.merge(touch.cell(), terms.and(take, touch.reads()), terms::or);
                writes.merge(touch.cell(), write, terms::or);
                cells[touch.cell().index()] =
                        terms.choose(write, touch.after(), cells[touch.cell().index()]);
            }
        });
        steps.add(takes);
        return new TimeFrame(takes, selected, reads, writes);
    }

    /** For each transition, whether its thread stands before it after the steps so far. */
    private Map<Transition, Term> nextTransitions() {
        Map<Transition, Term> next = new LinkedHashMap<>();
        for (UnrolledThread thread : threads) {
            Term arrived = terms.truth(true);
            for (Transition transition : thread.transitions()) {
                Term due = terms.and(transition.guard(), terms.not(takes(transition)));
                next.put(transition, terms.and(arrived, due));
                arrived = terms.and(arrived, terms.not(due));
            }
        }
        return next;
    }

    private Term readsCells(Transition transition) {
        List<Term> equalities = new ArrayList<>();
        for (Touch touch : transition.touches()) {
            if (touch.before() != null) {
                equalities.add(terms.equal(touch.before(), cells[touch.cell().index()]));
            }
        }
        return terms.all(equalities);
    }
}
