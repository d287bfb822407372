package dev.heddle.engine.mat;

import dev.heddle.limits.Deadline;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first phase of the token-passing model: each thread runs on its own copies of the contested cells, and those
 * copies take any values where the token can come in. A thread can stop before any transition.
 */
final class DecoupledThreads {
    private final Terms terms;
    private final List<Cell> contested;
    private final Versions versions;
    private final Set<Term> orderedReads = new HashSet<>();
    private final List<Term> initialCopies;
    private final List<Term> constraints = new ArrayList<>();
    private final Map<Transition, Term> taken = new HashMap<>();
    private final Map<Transition, Term> stopsBefore = new HashMap<>();
    private final Map<Step, List<Term>> copiesBefore = new HashMap<>();
    private final Map<Step, List<Term>> copiesAfter = new HashMap<>();

    /** Each cell after the steps so far. One that is not contested has the same history in every schedule. */
    private final Term[] values;

    DecoupledThreads(Dependencies dependencies, Set<Step> receivers, Deadline deadline) {
        UnrolledProgram program = dependencies.steps().program();
        terms = program.terms();
        contested = dependencies.contestedCells();
        versions = new Versions(dependencies);
        values = program.cells().stream()
                .map(cell -> versions.copyOf(cell, cell.initial()))
                .toArray(Term[]::new);
        initialCopies = currentCopies();

        constraints.addAll(program.definitions());
        defineOrderedReads(program, dependencies.order());
        program.threads().forEach(thread -> addControlFlow(thread, dependencies.steps()));
        for (Step step : dependencies.order().sorted()) {
            deadline.check();
            List<Term> copies;
            if (receivers.contains(step)) {
                copies = initialCopies.stream()
                        .map(copy -> terms.symbol(copy.bits()))
                        .toList();
            } else if (step.index() == 0) {
                copies = initialCopies;
            } else {
                copies = copiesAfter(dependencies.steps().of(step.thread()).get(step.index() - 1));
            }
            addStep(step, copies);
        }
    }

    List<Term> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    Term takes(Transition transition) {
        return Objects.requireNonNull(taken.get(transition));
    }

    Term stopsBefore(Transition transition) {
        return Objects.requireNonNull(stopsBefore.get(transition));
    }

    /** The thread's copies of the contested cells, in their order. */
    List<Term> copiesBefore(Step step) {
        return Objects.requireNonNull(copiesBefore.get(step));
    }

    List<Term> initialCopies() {
        return initialCopies;
    }

    List<Term> copiesAfter(Step step) {
        return Objects.requireNonNull(copiesAfter.get(step));
    }

    /** The value of every cell when the run ends, given those of the contested ones. */
    Term[] finalValues(List<Term> finalCopies) {
        return withCopies(values.clone(), finalCopies);
    }

    /** That the transition reads these copies of the cells, in its step or else at the end of the run. */
    Term reads(Transition transition, Term[] cells, @Nullable Step step) {
        List<Term> equalities = new ArrayList<>();
        for (Touch touch : transition.touches()) {
            if (touch.before() != null && !orderedReads.contains(touch.before())) {
                equalities.add(
                        versions.standsFor(touch.cell(), cells[touch.cell().index()], touch.before(), step));
            }
        }
        return terms.all(equalities);
    }

    /**
     * Reads of memory whose conflicting accesses fork and join put in one order. A thread gets to such a read only after
     * every earlier write on the path, so its value is a plain definition that a solver can substitute.
     */
    private void defineOrderedReads(UnrolledProgram program, ForkJoinOrder order) {
        Map<Cell, Term> latest = new HashMap<>();
        // The order rests on what starts and joins read, so those reads cannot be taken for granted.
        program.cells().stream()
                .filter(cell -> cell.space() != Cell.Space.STATUS && cell.space() != Cell.Space.RESULT)
                .forEach(cell -> latest.put(cell, cell.initial()));
        contested.forEach(latest::remove);
        for (Step step : order.sorted()) {
            for (Transition transition : step.transitions()) {
                for (Touch touch : transition.touches()) {
                    Term value = latest.get(touch.cell());
                    if (value != null && touch.before() != null) {
                        orderedReads.add(touch.before());
                        constraints.add(terms.equal(touch.before(), value));
                    }
                    latest.computeIfPresent(
                            touch.cell(),
                            (cell, old) ->
                                    terms.choose(terms.and(transition.guard(), touch.writes()), touch.after(), old));
                }
            }
        }
    }

    private void addControlFlow(UnrolledThread thread, Steps steps) {
        Term running = terms.truth(true);
        for (Transition transition : thread.transitions()) {
            Term goesOn = steps.containing(transition).isPresent() ? terms.symbol(1) : terms.truth(false);
            constraints.add(terms.implies(goesOn, running));
            taken.put(transition, terms.and(goesOn, transition.guard()));
            stopsBefore.put(transition, terms.all(List.of(running, transition.guard(), terms.not(goesOn))));
            running = goesOn.isFalse() ? terms.and(running, terms.not(transition.guard())) : goesOn;
        }
    }

    private void addStep(Step step, List<Term> copies) {
        copiesBefore.put(step, copies);
        withCopies(values, copies);
        for (Transition transition : step.transitions()) {
            Term take = takes(transition);
            constraints.add(terms.implies(take, terms.and(transition.completes(), reads(transition, values, step))));
            for (Touch touch : transition.touches()) {
                if (!touch.writes().isFalse()) {
                    int cell = touch.cell().index();
                    values[cell] = terms.choose(
                            terms.and(take, touch.writes()),
                            versions.copyOf(touch.cell(), touch.after()),
                            values[cell]);
                }
            }
        }
        copiesAfter.put(step, currentCopies());
    }

    private List<Term> currentCopies() {
        return contested.stream().map(cell -> values[cell.index()]).toList();
    }

    private Term[] withCopies(Term[] cells, List<Term> copies) {
        for (int index = 0; index < copies.size(); index++) {
            cells[contested.get(index).index()] = copies.get(index);
        }
        return cells;
    }
}
