package dev.heddle.engine.sir;

import dev.heddle.facts.numeric.Conditions;
import dev.heddle.facts.numeric.Intervals;
import dev.heddle.facts.numeric.Invariant;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the transactions of a slice on invariants, and notes what it meets. A thread's position is the place, among its
 * steps, of the one that it stands before; a thread that has none left is at their count.
 */
final class AbstractStepper {
    private final Slice slice;
    private final SliceVariables variables;
    private final Outcomes outcomes = new Outcomes();
    private final Conditions conditions;
    private final List<List<Transition>> steps = new ArrayList<>();
    private final List<List<Transaction>> owners = new ArrayList<>();
    private final Map<Transition, List<Objective>> objectives;
    private final Set<Transition> reached = new HashSet<>();
    private final Set<Objective> met = new HashSet<>();

    /** Where a transaction can leave its thread, and whether it may also have to wait. */
    record Progress(NavigableMap<Integer, Invariant> arrivals, boolean mayWait) {}

    /**
     * What invariants show about a slice.
     *
     * @param unreachable the steps that no thread ever stands before
     * @param reachable the objectives that they do not refute
     * @param decided a constant for each atom of a condition that has one outcome in all runs
     */
    record Findings(Set<Transition> unreachable, List<Objective> reachable, Map<Term, Term> decided) {
        Findings withoutDecisions() {
            return new Findings(unreachable, reachable, Map.of());
        }
    }

    AbstractStepper(Slice slice, SliceVariables variables, long work, Deadline deadline) {
        this.slice = slice;
        this.variables = variables;
        conditions = new Conditions(outcomes::add, work, deadline);
        objectives = slice.objectives().stream()
                .collect(Collectors.groupingBy(objective -> objective.at().get(0)));
        for (List<Transaction> thread : slice.threads()) {
            steps.add(Transaction.stepsOf(thread));
            owners.add(thread.stream()
                    .flatMap(transaction -> transaction.steps().stream().map(step -> transaction))
                    .toList());
        }
    }

    Slice slice() {
        return slice;
    }

    SliceVariables variables() {
        return variables;
    }

    Outcomes outcomes() {
        return outcomes;
    }

    boolean hasEnded(int thread, int position) {
        return position == steps.get(thread).size();
    }

    Transition stepAt(int thread, int position) {
        return steps.get(thread).get(position);
    }

    Transaction transactionAt(int thread, int position) {
        return owners.get(thread).get(position);
    }

    /** The invariant with the cells' first values. */
    Invariant initial(Invariant any) {
        Invariant initial = any;
        for (Cell cell : variables.cells()) {
            initial = initial.equate(variables.of(cell), cell.initial()).orElseThrow();
        }
        return initial;
    }

    /** The positions at which a thread can start. */
    NavigableMap<Integer, Invariant> enter(int thread, Invariant invariant) {
        NavigableMap<Integer, Invariant> arrivals = new TreeMap<>();
        moveOn(thread, -1, List.of(invariant), arrivals);
        return arrivals;
    }

    /** Runs the rest of the transaction that the thread stands in. */
    Progress run(int thread, int position, Invariant invariant) {
        int end = transactionAt(thread, position).end();
        NavigableMap<Integer, Invariant> arrivals = new TreeMap<>(Map.of(position, invariant));
        boolean mayWait = false;
        while (!arrivals.isEmpty() && indexAt(thread, arrivals.firstKey()) < end) {
            Map.Entry<Integer, Invariant> next = arrivals.pollFirstEntry();
            Transition step = stepAt(thread, next.getKey());
            List<Invariant> before = read(step, List.of(next.getValue()));
            for (Objective objective : objectives.getOrDefault(step, List.of())) {
                if (!objective.isRace()) {
                    observe(objective, before);
                }
            }
            Conditions.Cases completes = conditions.split(before, step.completes());
            mayWait |= !completes.whenFalse().isEmpty();
            moveOn(thread, next.getKey(), write(step, completes.whenTrue()), arrivals);
        }
        return new Progress(arrivals, mayWait);
    }

    /** Looks for races among the threads at these positions. */
    void observeRaces(List<Integer> positions, Invariant invariant) {
        for (int thread = 0; thread < positions.size(); thread++) {
            if (hasEnded(thread, positions.get(thread))) {
                continue;
            }
            Transition own = stepAt(thread, positions.get(thread));
            for (Objective objective : objectives.getOrDefault(own, List.of())) {
                Transition other = objective.at().get(objective.at().size() - 1);
                int position = positions.get(other.thread());
                if (objective.isRace() && indexAt(other.thread(), position) == other.index()) {
                    observe(objective, read(stepAt(other.thread(), position), read(own, List.of(invariant))));
                }
            }
        }
    }

    /** For an analysis that does not know where two threads stand at once: any two reached steps can race. */
    void observeRacesAnywhere() {
        slice.objectives().stream()
                .filter(objective -> objective.isRace() && reached.containsAll(objective.at()))
                .forEach(objective -> observe(objective, List.of(Intervals.ANY)));
    }

    /** What holds if the calls so far have covered all runs. */
    Findings findings() {
        return new Findings(
                slice.steps().filter(step -> !reached.contains(step)).collect(Collectors.toSet()),
                slice.objectives().stream().filter(met::contains).toList(),
                outcomes.decided(slice.terms()));
    }

    private void observe(Objective objective, List<Invariant> invariants) {
        if (!conditions.split(invariants, objective.condition()).whenTrue().isEmpty()) {
            met.add(objective);
        }
    }

    private List<Invariant> read(Transition step, List<Invariant> invariants) {
        List<Invariant> current = invariants;
        for (Touch touch : step.touches()) {
            Term before = touch.before();
            if (before != null) {
                // Only the outcomes are wanted: whether a step reads decides what it depends on.
                conditions.split(current, touch.reads());
                current = each(current, invariant -> invariant.equate(before, variables.of(touch.cell())));
            }
        }
        return current;
    }

    private List<Invariant> write(Transition step, List<Invariant> invariants) {
        List<Invariant> current = invariants;
        for (Touch touch : step.touches()) {
            Term cell = variables.of(touch.cell());
            Conditions.Cases writes = conditions.split(current, touch.writes());
            List<Invariant> written = each(
                    writes.whenTrue(),
                    invariant -> invariant.retain(term -> !term.equals(cell)).equate(cell, touch.after()));
            current = writes.whenFalse().isEmpty()
                    ? written
                    : Stream.concat(written.stream(), writes.whenFalse().stream()).reduce(Invariant::join).stream()
                            .toList();
        }
        return current;
    }

    /** Takes the thread from the step at {@code from} to the next one whose guard is true. */
    private void moveOn(int thread, int from, List<Invariant> invariants, Map<Integer, Invariant> arrivals) {
        List<Invariant> passing = invariants;
        for (int position = from + 1; !passing.isEmpty(); position++) {
            boolean ended = hasEnded(thread, position);
            Conditions.Cases guard = conditions.split(
                    passing,
                    ended ? slice.terms().truth(true) : stepAt(thread, position).guard());
            for (Invariant invariant : guard.whenTrue()) {
                arrivals.merge(
                        position,
                        arrive(thread, from < 0 ? 0 : indexAt(thread, from), indexAt(thread, position), invariant),
                        Invariant::join);
                if (!ended) {
                    reached.add(stepAt(thread, position));
                }
            }
            passing = guard.whenFalse();
        }
    }

    /** A join forgets a value that was read on one branch only, so each choice between branches gets its range first. */
    private Invariant arrive(int thread, int from, int to, Invariant invariant) {
        Predicate<Term> live = term -> variables.isLive(term, thread, to);
        Invariant noted = invariant;
        for (Term choice :
                variables.choicesSettled(thread, from, to).filter(live).toList()) {
            noted = noted.within(Intervals.of(choice, noted.range(choice))).orElse(noted);
        }
        return noted.retain(live);
    }

    private int indexAt(int thread, int position) {
        return hasEnded(thread, position)
                ? Integer.MAX_VALUE
                : stepAt(thread, position).index();
    }

    private static List<Invariant> each(List<Invariant> invariants, Function<Invariant, Optional<Invariant>> change) {
        List<Invariant> changed = new ArrayList<>(invariants.size());
        invariants.forEach(invariant -> change.apply(invariant).ifPresent(changed::add));
        return changed;
    }
}
