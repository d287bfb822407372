package dev.heddle.engine.pa.decide;

import com.github.javabdd.BDD;
import dev.heddle.limits.Deadline;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Weighted {@code post*} of one thread combined with the automaton (section 7). Whole sums are passed on, since their BDDs
 * are much smaller than those of their newest tuples.
 */
final class WeightedPostStar {
    private record Head(int symbol, int phase) {}

    /** A transition of the weighted automaton: its weight sums the paths from {@code entry} to {@code head} in a frame. */
    private record Item(Head entry, Head head) {}

    private record Caller(Item item, Rule.Push push) {}

    private record Exit(Item item, Rule.Pop pop) {}

    private static final Head START = new Head(0, 0);

    private final Pushdown system;
    private final PhaseAutomaton automaton;
    private final int thread;
    private final Weights weights;
    private final Deadline deadline;
    private final Head accepted;
    private final Map<Item, BDD> sums = new HashMap<>();

    /** By phase, the items whose sums have grown. No path leads to an earlier phase, so those are finished first. */
    private final NavigableMap<Integer, Set<Item>> grown = new TreeMap<>();

    private final Map<Head, Set<Caller>> callers = new LinkedHashMap<>();
    private final Map<Head, Set<Exit>> exits = new HashMap<>();

    WeightedPostStar(ReachabilityProblem problem, int thread, Weights weights, Deadline deadline) {
        this.system = problem.threads().get(thread);
        this.automaton = problem.automaton();
        this.thread = thread;
        this.weights = weights;
        this.deadline = deadline;
        this.accepted = new Head(-1, automaton.length());
    }

    /** The tuples of lock histories with which the thread can reach the automaton's last state, with any stack. */
    BDD acceptedTuples() {
        add(START, START, weights.initial());
        while (!grown.isEmpty()) {
            int phase = grown.firstKey();
            Set<Item> open = Objects.requireNonNull(grown.get(phase));
            Set<Item> changed = new LinkedHashSet<>();
            while (!open.isEmpty() && phase < automaton.length()) {
                deadline.check();
                Item item = open.iterator().next();
                open.remove(item);
                changed.add(item);
                expand(item);
            }
            grown.remove(phase);
            changed.forEach(this::endPhase);
        }
        BDD total = weights.zero();
        sumsToEntries()
                .forEach((entry, toEntry) -> total.orWith(weights.extend(toEntry, sum(new Item(entry, accepted)))));
        return weights.finishedPhases(total);
    }

    int size() {
        return sums.size();
    }

    private void expand(Item item) {
        int phase = item.head().phase();
        BDD weight = sum(item);
        for (Rule rule : system.rules().get(item.head().symbol())) {
            if (rule instanceof Rule.Move move && automaton.loops(phase, thread, move.action())) {
                BDD after = move.action().isOnLock() ? weights.extendByLockAction(weight, move.action()) : weight.id();
                add(item.entry(), new Head(move.to(), phase), after);
            } else if (rule instanceof Rule.Push push) {
                Head entry = new Head(push.entry(), phase);
                Caller caller = new Caller(item, push);
                callers.computeIfAbsent(entry, unused -> new LinkedHashSet<>()).add(caller);
                add(entry, entry, weights.identityAfter(weight));
                exits.getOrDefault(entry, Set.of()).forEach(exit -> resume(caller, exit));
            } else if (rule instanceof Rule.Pop pop) {
                Exit exit = new Exit(item, pop);
                exits.computeIfAbsent(item.entry(), unused -> new LinkedHashSet<>())
                        .add(exit);
                callers.getOrDefault(item.entry(), Set.of()).forEach(caller -> resume(caller, exit));
            }
        }
    }

    private void endPhase(Item item) {
        deadline.check();
        int phase = item.head().phase();
        if (automaton.isGuessed(phase, thread)) {
            advance(item, item.head().symbol());
        }
        for (Rule rule : system.rules().get(item.head().symbol())) {
            if (rule instanceof Rule.Move move && automaton.advances(phase, thread, move.action())) {
                advance(item, move.to());
            }
        }
    }

    private void advance(Item item, int symbol) {
        int phase = item.head().phase();
        Head next = phase + 1 == automaton.length() ? accepted : new Head(symbol, phase + 1);
        add(item.entry(), next, weights.extendByPhaseEnd(sum(item), thread, phase));
    }

    private void resume(Caller caller, Exit exit) {
        Integer symbol = caller.push().returns().get(exit.pop().exit());
        if (symbol != null) {
            add(
                    caller.item().entry(),
                    new Head(symbol, exit.item().head().phase()),
                    weights.extend(sum(caller.item()), sum(exit.item())));
        }
    }

    /** Consumes the weight. */
    private void add(Head entry, Head head, BDD weight) {
        Item item = new Item(entry, head);
        BDD sum = sum(item);
        if (!weight.orWith(sum.id()).equals(sum)) {
            sum.orWith(weight.id());
            grown.computeIfAbsent(head.phase(), unused -> new LinkedHashSet<>()).add(item);
        }
        weight.free();
    }

    private BDD sum(Item item) {
        return sums.computeIfAbsent(item, unused -> weights.zero());
    }

    /** For each procedure and phase, the sum over all stacks of calls that have not returned. */
    private Map<Head, BDD> sumsToEntries() {
        Map<Head, BDD> toEntries = new LinkedHashMap<>(Map.of(START, weights.initial()));
        for (boolean grows = true; grows; ) {
            grows = false;
            for (Map.Entry<Head, Set<Caller>> callee : callers.entrySet()) {
                deadline.check();
                BDD known = toEntries.computeIfAbsent(callee.getKey(), unused -> weights.zero());
                BDD before = known.id();
                for (Caller caller : callee.getValue()) {
                    known.orWith(weights.extend(
                            toEntries.getOrDefault(caller.item().entry(), weights.zero()), sum(caller.item())));
                }
                grows |= !known.equals(before);
                before.free();
            }
        }
        return toEntries;
    }
}
