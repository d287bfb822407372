package dev.heddle.engine.pa.decide;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import dev.heddle.limits.Deadline;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Weighted {@code post*} of one thread combined with the automaton (section 7). Only new tuples are passed on. */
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
    private final Map<Item, BDD> news = new LinkedHashMap<>();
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
        while (!news.isEmpty()) {
            deadline.check();
            Item item = news.keySet().iterator().next();
            BDD fresh = Objects.requireNonNull(news.remove(item));
            if (!item.head().equals(accepted)) {
                expand(item, fresh);
            }
            fresh.free();
        }
        BDD total = weights.zero();
        sumsToEntries()
                .forEach((entry, toEntry) -> total.orWith(weights.extend(toEntry, sum(new Item(entry, accepted)))));
        return weights.finishedPhases(total);
    }

    int size() {
        return sums.size();
    }

    private void expand(Item item, BDD fresh) {
        int phase = item.head().phase();
        if (automaton.isGuessed(phase, thread)) {
            advance(item, item.head().symbol(), fresh);
        }
        for (Rule rule : system.rules().get(item.head().symbol())) {
            if (rule instanceof Rule.Move move) {
                RuleLabel action = move.action();
                if (automaton.loops(phase, thread, action)) {
                    BDD after = action.isOnLock() ? weights.extend(fresh, weights.ofLockAction(action)) : fresh.id();
                    add(item.entry(), new Head(move.to(), phase), after);
                }
                if (automaton.advances(phase, thread, action)) {
                    advance(item, move.to(), fresh);
                }
            } else if (rule instanceof Rule.Push push) {
                Head entry = new Head(push.entry(), phase);
                Caller caller = new Caller(item, push);
                callers.computeIfAbsent(entry, unused -> new LinkedHashSet<>()).add(caller);
                add(entry, entry, weights.identityAfter(fresh));
                exits.getOrDefault(entry, Set.of()).forEach(exit -> resume(caller, fresh, exit, sum(exit.item())));
            } else if (rule instanceof Rule.Pop pop) {
                Exit exit = new Exit(item, pop);
                exits.computeIfAbsent(item.entry(), unused -> new LinkedHashSet<>())
                        .add(exit);
                callers.getOrDefault(item.entry(), Set.of())
                        .forEach(caller -> resume(caller, sum(caller.item()), exit, fresh));
            }
        }
    }

    private void advance(Item item, int symbol, BDD fresh) {
        int phase = item.head().phase();
        Head next = phase + 1 == automaton.length() ? accepted : new Head(symbol, phase + 1);
        add(item.entry(), next, weights.extendByPhaseEnd(fresh, thread, phase));
    }

    private void resume(Caller caller, BDD toCall, Exit exit, BDD toExit) {
        Integer symbol = caller.push().returns().get(exit.pop().exit());
        if (symbol != null) {
            add(caller.item().entry(), new Head(symbol, exit.item().head().phase()), weights.extend(toCall, toExit));
        }
    }

    /** Consumes the weight. */
    private void add(Head entry, Head head, BDD weight) {
        Item item = new Item(entry, head);
        BDD sum = sum(item);
        BDD fresh = weight.applyWith(sum.id(), BDDFactory.diff);
        if (!fresh.isZero()) {
            sum.orWith(fresh.id());
            news.merge(item, fresh, BDD::orWith);
        }
    }

    private BDD sum(Item item) {
        return sums.computeIfAbsent(item, unused -> weights.zero());
    }

    /** For each procedure and phase, the sum over all stacks of calls that have not returned. */
    private Map<Head, BDD> sumsToEntries() {
        Map<Head, BDD> toEntries = new LinkedHashMap<>(Map.of(START, weights.initial()));
        for (boolean grown = true; grown; ) {
            grown = false;
            for (Map.Entry<Head, Set<Caller>> callee : callers.entrySet()) {
                deadline.check();
                BDD known = toEntries.computeIfAbsent(callee.getKey(), unused -> weights.zero());
                BDD before = known.id();
                for (Caller caller : callee.getValue()) {
                    known.orWith(weights.extend(
                            toEntries.getOrDefault(caller.item().entry(), weights.zero()), sum(caller.item())));
                }
                grown |= !known.equals(before);
                before.free();
            }
        }
        return toEntries;
    }
}
