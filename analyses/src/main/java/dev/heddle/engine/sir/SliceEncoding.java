package dev.heddle.engine.sir;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.heddle.encoding.SynchronousEncoding;
import dev.heddle.limits.Deadline;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The synchronous encoding of a slice: one step for each transaction, under the schedule-dependency chains. */
final class SliceEncoding {
    private final Terms terms;
    private final Map<Transition, Transaction> transactions = new LinkedHashMap<>();
    private final List<Term> definitions = new ArrayList<>();
    private final Map<Transition, Way> ways = new HashMap<>();
    private final Map<Objective, Term> objectives = new LinkedHashMap<>();
    private final Map<String, Long> stats = new TreeMap<>();
    private final SynchronousEncoding encoding;

    /** A step's transaction as one transition, and when a thread that stands before that can go on to the step. */
    private record Way(Transition whole, Term leadsThere) {}

    SliceEncoding(UnrolledProgram program, Reduction.Reduced reduced, Deadline deadline) {
        Slice slice = reduced.slice();
        terms = slice.terms();
        List<UnrolledThread> threads = new ArrayList<>();
        for (int thread = 0; thread < slice.threads().size(); thread++) {
            threads.add(ofTransactions(program.threads().get(thread), slice, thread));
        }
        MonotonicScheduler scheduler = new MonotonicScheduler(terms, threads, filter(reduced, deadline));
        encoding = new SynchronousEncoding(terms, threads, slice.cells(), definitions, scheduler, deadline);
        for (Objective objective : slice.objectives()) {
            objectives.put(
                    objective,
                    objective.at().stream().map(this::standsBefore).reduce(objective.condition(), terms::and));
        }
        stats.putAll(encoding.stats());
        stats.put("transactions", (long) transactions.size());
    }

    /** Constraints whose solutions are runs that end in an objective. */
    List<Term> query() {
        return Stream.concat(encoding.constraints().stream(), Stream.of(terms.any(objectives.values())))
                .toList();
    }

    List<Transaction> order(Assignment solution) {
        return encoding.order(solution).stream()
                .map(whole -> Objects.requireNonNull(transactions.get(whole)))
                .toList();
    }

    Objective reached(Assignment solution) {
        return objectives.entrySet().stream()
                .filter(entry -> solution.isTrue(entry.getValue()))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    Map<String, Long> stats() {
        return Collections.unmodifiableMap(stats);
    }

    private Term standsBefore(Transition step) {
        Way way = wayTo(step);
        return terms.and(encoding.standsBefore(way.whole()), way.leadsThere());
    }

    private Way wayTo(Transition step) {
        return Objects.requireNonNull(ways.get(step));
    }

    private UnrolledThread ofTransactions(UnrolledThread thread, Slice slice, int number) {
        List<Transition> wholes = new ArrayList<>();
        for (Transaction transaction : slice.threads().get(number)) {
            wholes.add(compose(transaction, wholes.size()));
        }
        List<Transaction> parent =
                thread.parent() < 0 ? List.of() : slice.threads().get(thread.parent());
        int startedBy = IntStream.range(0, parent.size())
                .filter(index -> parent.get(index).end() > thread.startedBy())
                .findFirst()
                .orElse(-1);
        // A thread with several routines can wait at the beginning of one and then run another.
        return new UnrolledThread(
                wholes, Math.min(wholes.size(), thread.longestPath() + 1), thread.parent(), startedBy);
    }

    private Transition compose(Transaction transaction, int index) {
        Map<Cell, Touch> touches = new LinkedHashMap<>();
        Map<Transition, Term> leadsTo = new HashMap<>();
        Term going = terms.truth(true);
        for (Transition step : transaction.steps()) {
            leadsTo.put(step, terms.and(going, step.guard()));
            going = terms.and(going, terms.implies(step.guard(), step.completes()));
            for (Touch touch : step.touches()) {
                Touch none = new Touch(touch.cell(), null, terms.truth(false), terms.truth(false), touch.after());
                touches.put(touch.cell(), then(touches.getOrDefault(touch.cell(), none), step.guard(), touch));
            }
        }
        Transition whole = new Transition(
                transaction.thread(),
                index,
                Transition.Role.ATOMIC_SECTION,
                transaction.steps().get(0).point(),
                guardOf(transaction),
                going,
                List.copyOf(touches.values()),
                List.of(),
                List.of());
        transactions.put(whole, transaction);
        leadsTo.forEach((step, leads) -> ways.put(step, new Way(whole, leads)));
        return whole;
    }

    /** What the transaction does to a cell, up to a further touch that happens under the guard. */
    private Touch then(Touch sofar, Term guard, Touch next) {
        Term before = sofar.before();
        Term read = next.before();
        if (read != null && before == null && sofar.writes().isFalse()) {
            before = read;
        } else if (read != null) {
            before = before == null && !sofar.writes().isTrue() ? terms.symbol(read.bits()) : before;
            definitions.add(terms.equal(
                    read, before == null ? sofar.after() : terms.choose(sofar.writes(), sofar.after(), before)));
        }
        Term writes = terms.and(guard, next.writes());
        return new Touch(
                next.cell(),
                before,
                terms.or(sofar.reads(), terms.and(guard, next.reads())),
                terms.or(sofar.writes(), writes),
                sofar.writes().isFalse() ? next.after() : terms.choose(writes, next.after(), sofar.after()));
    }

    /** True if any step's guard is. Those that extend an earlier one add nothing. */
    private Term guardOf(Transaction transaction) {
        Set<Term> guards = new LinkedHashSet<>();
        for (Transition step : transaction.steps()) {
            if (Collections.disjoint(SynchronousEncoding.conjuncts(terms, step.guard()), guards)) {
                guards.add(step.guard());
            }
        }
        return terms.any(guards);
    }

    /** Null if every conflict is sensitive. */
    private @Nullable SensitivePairs filter(Reduction.Reduced reduced, Deadline deadline) {
        Conflicts conflicts = new Conflicts(reduced.slice());
        ListMultimap<Transition, Transition> partners =
                MultimapBuilder.linkedHashKeys().arrayListValues().build();
        long dependent = 0;
        for (Map.Entry<Transition, Transaction> entry : transactions.entrySet()) {
            deadline.check();
            Transaction own = entry.getValue();
            List<Transaction> others = conflicts.with(own).toList();
            dependent += others.size();
            others.stream()
                    .filter(other -> reduced.sensitive().test(own, other))
                    .forEach(other -> partners.put(
                            entry.getKey(), wayTo(other.steps().get(0)).whole()));
        }
        stats.put("dependentPairs", dependent / 2);
        stats.put("sensitivePairs", partners.size() / 2L);
        return partners.size() == dependent ? null : new SensitivePairs(terms, Multimaps.asMap(partners));
    }
}
