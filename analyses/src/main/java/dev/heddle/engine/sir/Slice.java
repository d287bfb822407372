package dev.heddle.engine.sir;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is left of an unrolled program for some objectives. A run of its transactions reaches one of them exactly if a
 * run of the whole program does.
 */
record Slice(Terms terms, List<Cell> cells, List<List<Transaction>> threads, List<Objective> objectives) {
    /** The whole program without helper symbols, each transition a transaction of its own. */
    static Slice of(UnrolledProgram program, List<Objective> objectives) {
        Terms terms = program.terms();
        TermSubstitution inline = TermSubstitution.ofSymbols(terms, program.helpers());
        List<Cell> cells = program.cells().stream()
                .map(cell -> new Cell(cell.index(), cell.space(), cell.name(), inline.apply(cell.initial())))
                .toList();
        List<List<Transaction>> threads = program.threads().stream()
                .map(thread -> thread.transitions().stream()
                        .map(step -> new Transaction(
                                step.thread(),
                                step.index() + 1,
                                List.of(rewritten(
                                        step,
                                        // A thread that is never started waits here, so it tests no condition before
                                        // its time.
                                        step.index() == 0 && thread.parent() >= 0
                                                ? terms.truth(true)
                                                : inline.apply(step.guard()),
                                        inline.apply(step.completes()),
                                        touch -> new Touch(
                                                cells.get(touch.cell().index()),
                                                touch.before(),
                                                inline.apply(touch.reads()),
                                                inline.apply(touch.writes()),
                                                inline.apply(touch.after()))))))
                        .toList())
                .toList();
        return new Slice(terms, cells, threads, rewritten(objectives, inline));
    }

    Stream<Transaction> transactions() {
        return threads.stream().flatMap(List::stream);
    }

    Stream<Transition> steps() {
        return transactions().flatMap(transaction -> transaction.steps().stream());
    }

    /** The cells that some step touches. */
    List<Cell> usedCells() {
        return transactions()
                .flatMap(Transaction::touches)
                .map(Touch::cell)
                .distinct()
                .toList();
    }

    /** The steps of races. Each begins a transaction, because a thread has to be able to stand before it. */
    Set<Transition> racingSteps() {
        return objectives.stream()
                .filter(Objective::isRace)
                .flatMap(objective -> objective.at().stream())
                .collect(Collectors.toSet());
    }

    /** Falls with every refinement that makes a difference. */
    long size() {
        return transactions().count()
                + objectives.size()
                + steps().mapToLong(step -> (step.completes().isTrue() ? 1 : 2)
                                + step.touches().stream()
                                        .mapToLong(touch -> touch.before() == null ? 1 : 2)
                                        .sum())
                        .sum();
    }

    Slice withThreads(List<List<Transaction>> replacement) {
        return new Slice(terms, cells, replacement, objectives);
    }

    /** Without what the invariants rule out, and with a constant for each condition that they decide. */
    Slice given(AbstractStepper.Findings findings) {
        TermSubstitution decided = TermSubstitution.ofAtoms(terms, findings.decided());
        return new Slice(terms, cells, threads, rewritten(findings.reachable(), decided))
                .keeping(
                        step -> !findings.unreachable().contains(step),
                        step -> rewritten(
                                step,
                                decided.apply(step.guard()),
                                decided.apply(step.completes()),
                                touch -> new Touch(
                                        touch.cell(),
                                        touch.before(),
                                        decided.apply(touch.reads()),
                                        decided.apply(touch.writes()),
                                        touch.after())));
    }

    /** With any value for each read of the other cells; it has more runs. */
    Slice restrictedTo(Predicate<Cell> wanted) {
        return keeping(
                step -> true,
                step -> rewritten(
                        step, step.guard(), step.completes(), touch -> wanted.test(touch.cell()) ? touch : null));
    }

    Slice keeping(Predicate<Transition> wanted, UnaryOperator<Transition> change) {
        return withThreads(threads.stream()
                .map(thread -> thread.stream()
                        .map(transaction -> transaction.withSteps(transaction.steps().stream()
                                .filter(wanted)
                                .map(change)
                                .toList()))
                        .filter(transaction -> !transaction.steps().isEmpty())
                        .toList())
                .toList());
    }

    /** The same step with other terms; a touch that is changed to null or does nothing is left out. */
    static Transition rewritten(Transition step, Term guard, Term completes, Function<Touch, @Nullable Touch> change) {
        List<Touch> touches = new ArrayList<>();
        for (Touch old : step.touches()) {
            Touch touch = change.apply(old);
            if (touch != null && (touch.before() != null || !touch.writes().isFalse())) {
                touches.add(touch);
            }
        }
        return new Transition(
                step.thread(),
                step.index(),
                step.role(),
                step.point(),
                guard,
                completes,
                touches,
                step.accesses(),
                step.stops());
    }

    /** The conditions that a thread evaluates for a step. */
    static Stream<Term> conditionsOf(Transition step) {
        return Stream.concat(
                Stream.of(step.guard(), step.completes()),
                step.touches().stream().flatMap(touch -> Stream.of(touch.reads(), touch.writes())));
    }

    private static List<Objective> rewritten(List<Objective> objectives, TermSubstitution change) {
        return objectives.stream()
                .map(objective -> new Objective(objective.at(), change.apply(objective.condition())))
                .filter(objective -> !objective.condition().isFalse())
                .toList();
    }
}
