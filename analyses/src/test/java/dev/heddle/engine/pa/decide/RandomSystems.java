package dev.heddle.engine.pa.decide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Seeded pushdown systems with nested locks, loops and calls, and phase automata for them. */
final class RandomSystems {
    static final int LOCKS = 3;

    private static final int EVENTS = 2;

    private record Procedure(int level, long held) {}

    private final Random random;
    private final boolean recursive;
    private final List<List<Rule>> rules = new ArrayList<>();
    private final Map<Procedure, Integer> entries = new HashMap<>();

    private RandomSystems(Random random, boolean recursive) {
        this.random = random;
        this.recursive = recursive;
    }

    /** It is as many blocks long as {@code size} says. */
    static Pushdown thread(Random random, int size, boolean recursive) {
        RandomSystems builder = new RandomSystems(random, recursive);
        int at = builder.symbol();
        for (int left = size; left > 0; left--) {
            at = builder.block(at, 0, 0, 0);
        }
        return new Pushdown(builder.rules);
    }

    static PhaseAutomaton automaton(Random random, int threads) {
        List<PhaseAutomaton.Phase> phases = new ArrayList<>();
        for (int left = 3 + random.nextInt(2); left > 0; left--) {
            Set<List<Integer>> forbidden = new HashSet<>();
            for (int count = random.nextInt(2); count > 0; count--) {
                forbidden.add(List.of(random.nextInt(threads), random.nextInt(EVENTS)));
            }
            // Every thread has to move, and is often caught inside a lock.
            int thread = left % threads;
            phases.add(new PhaseAutomaton.Phase(
                    thread,
                    event(random.nextInt(EVENTS))::equals,
                    (other, action) -> forbidden.contains(List.of(other, action.subject())),
                    Set.of()));
        }
        return new PhaseAutomaton(phases);
    }

    static RuleLabel event(int number) {
        return RuleLabel.of(RuleLabel.Kind.WRITE, number);
    }

    /** Adds rules from a symbol, and returns the one where they end. */
    private int block(int start, int depth, int level, long held) {
        int at = start;
        for (int count = depth == 0 ? 1 : 1 + random.nextInt(2); count > 0; count--) {
            int lock = random.nextInt(LOCKS);
            int choice = depth > 2 ? 0 : depth == 0 ? 1 + random.nextInt(10) : random.nextInt(16);
            if (choice >= 1 && choice <= 7 && !LockHistory.has(held, lock)) {
                int inside = block(
                        move(at, RuleLabel.of(RuleLabel.Kind.ACQUIRE, lock)), depth + 1, level, held | (1L << lock));
                at = move(inside, RuleLabel.of(RuleLabel.Kind.RELEASE, lock));
            } else if (choice == 8 || choice == 9) {
                int end = block(move(at, RuleLabel.SKIP), depth + 1, level, held);
                rules.get(choice == 8 ? at : end).add(new Rule.Move(RuleLabel.SKIP, choice == 8 ? end : at, 0));
                at = end;
            } else if ((choice == 10 || choice == 11) && (level < 1 || recursive)) {
                int next = symbol();
                rules.get(at).add(new Rule.Push(entry(new Procedure(1, held)), Map.of(0, next), 0));
                if (level == 1) {
                    rules.get(at).add(new Rule.Move(RuleLabel.SKIP, next, 0));
                }
                at = next;
            } else {
                at = move(at, event(random.nextInt(EVENTS)));
            }
        }
        return at;
    }

    private int entry(Procedure procedure) {
        if (!entries.containsKey(procedure)) {
            int entry = symbol();
            entries.put(procedure, entry);
            rules.get(block(entry, 1, procedure.level(), procedure.held())).add(new Rule.Pop(0));
        }
        return entries.get(procedure);
    }

    private int move(int from, RuleLabel action) {
        int to = symbol();
        rules.get(from).add(new Rule.Move(action, to, 0));
        return to;
    }

    private int symbol() {
        rules.add(new ArrayList<>());
        return rules.size() - 1;
    }
}
