package dev.heddle.engine.pa.decide;

import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A pushdown system with its actions renamed, and without the skips and the calls that then do nothing. */
final class Projection {
    private final Pushdown system;
    private final UnaryOperator<RuleLabel> rename;
    private final Deadline deadline;
    private final BitSet eventful;
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final List<Integer> kept = new ArrayList<>();

    private Projection(Pushdown system, UnaryOperator<RuleLabel> rename, Deadline deadline) {
        this.system = system;
        this.rename = rename;
        this.deadline = deadline;
        eventful = findEventful();
    }

    /** Takes for granted that each exit that a call lists can be reached. */
    static Pushdown of(Pushdown system, UnaryOperator<RuleLabel> rename, Deadline deadline) {
        Projection projection = new Projection(system, rename, deadline);

        projection.number(0);
        List<List<Rule>> rules = new ArrayList<>();
        while (rules.size() < projection.kept.size()) {
            rules.add(projection.rulesAfterSkips(projection.kept.get(rules.size())));
        }
        return new Pushdown(withoutTwins(rules));
    }

    /** Merges the symbols that have the same rules, as those after the optional steps of a loop do. */
    private static List<List<Rule>> withoutTwins(List<List<Rule>> rules) {
        Map<Set<Rule>, Integer> distinct = new LinkedHashMap<>();
        int[] merged = rules.stream()
                .mapToInt(own -> distinct.computeIfAbsent(new LinkedHashSet<>(own), unused -> distinct.size()))
                .toArray();
        return distinct.keySet().stream()
                .map(own -> own.stream()
                        .map(rule -> renumbered(rule, symbol -> merged[symbol]))
                        .distinct()
                        .toList())
                .toList();
    }

    private static Rule renumbered(Rule rule, IntUnaryOperator number) {
        if (rule instanceof Rule.Move move) {
            return new Rule.Move(move.action(), number.applyAsInt(move.to()), 0);
        } else if (rule instanceof Rule.Push push) {
            Map<Integer, Integer> returns = new LinkedHashMap<>(push.returns());
            returns.replaceAll((exit, next) -> number.applyAsInt(next));
            return new Rule.Push(number.applyAsInt(push.entry()), returns, 0);
        }
        return rule;
    }

    /** The symbols from which an action can follow before their frame ends. */
    private BitSet findEventful() {
        List<Integer> symbols =
                IntStream.range(0, system.rules().size()).boxed().toList();
        List<Integer> acting = symbols.stream()
                .filter(symbol -> system.rules().get(symbol).stream()
                        .anyMatch(rule -> rule instanceof Rule.Move move
                                && !rename.apply(move.action()).isSkip()))
                .toList();
        return Graphs.reachableIndices(acting, Graphs.reversed(symbols, this::successors));
    }

    private List<Integer> successors(int symbol) {
        List<Integer> next = new ArrayList<>();
        for (Rule rule : system.rules().get(symbol)) {
            if (rule instanceof Rule.Push push) {
                next.add(push.entry());
                next.addAll(push.returns().values());
            } else if (rule instanceof Rule.Move move) {
                next.add(move.to());
            }
        }
        return next;
    }

    private List<Rule> rulesAfterSkips(int start) {
        deadline.check();
        Set<Rule> rules = new LinkedHashSet<>();
        Set<Integer> seen = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int symbol = open.remove();
            for (Rule rule : seen.add(symbol) ? system.rules().get(symbol) : List.<Rule>of()) {
                if (rule instanceof Rule.Move move
                        && rename.apply(move.action()).isSkip()) {
                    open.add(move.to());
                } else if (rule instanceof Rule.Move move) {
                    rules.add(new Rule.Move(rename.apply(move.action()), number(move.to()), 0));
                } else if (rule instanceof Rule.Push push && !eventful.get(push.entry())) {
                    open.addAll(push.returns().values());
                } else {
                    rules.add(renumbered(rule, this::number));
                }
            }
        }
        return List.copyOf(rules);
    }

    private int number(int symbol) {
        return numbers.computeIfAbsent(symbol, unused -> {
            kept.add(symbol);
            return kept.size() - 1;
        });
    }
}
