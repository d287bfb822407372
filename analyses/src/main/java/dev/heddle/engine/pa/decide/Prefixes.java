package dev.heddle.engine.pa.decide;

import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The words of a pushdown system up to a length that can be raised. Sets of words are trees in which equal subtrees
 * exist once, so each is a minimal automaton; what was computed for shorter lengths is kept.
 */
final class Prefixes {
    private static final int EMPTY = 0;

    /**
     * A set of words that is closed under prefixes.
     *
     * @param children by action, the number of the set of words that can follow it
     * @param exits by which the procedure can return here
     * @param cut whether a word goes on past the length
     */
    record Words(Map<RuleLabel, Integer> children, Set<Integer> exits, boolean cut) {}

    private record Both(int left, int right) {}

    private record Continued(int words, Rule.Push call, int length) {}

    private final Pushdown system;
    private final Deadline deadline;
    private final List<Words> sets = new ArrayList<>();
    private final Map<Words, Integer> numbers = new HashMap<>();
    private final Map<Both, Integer> unions = new HashMap<>();
    private final Map<Continued, Integer> continuations = new HashMap<>();

    /** By length and symbol, the words from that symbol to the end of its frame. */
    private final List<int[]> byLength = new ArrayList<>();

    Prefixes(Pushdown system, Deadline deadline) {
        this.system = system;
        this.deadline = deadline;
        number(new Words(Map.of(), Set.of(), false));
    }

    Words words(int number) {
        return sets.get(number);
    }

    /** The number of the set of the system's words of at most this length. */
    int upTo(int length) {
        while (byLength.size() <= length) {
            addLength(byLength.size());
        }
        return byLength.get(length)[0];
    }

    private void addLength(int length) {
        int[] words = new int[system.rules().size()];
        byLength.add(words);
        for (boolean grown = true; grown; ) {
            grown = false;
            for (int symbol = words.length - 1; symbol >= 0; symbol--) {
                deadline.check();
                int before = words[symbol];
                for (Rule rule : system.rules().get(symbol)) {
                    words[symbol] = union(words[symbol], startingWith(rule, length));
                }
                grown |= words[symbol] != before;
            }
        }
    }

    private int startingWith(Rule rule, int length) {
        if (rule instanceof Rule.Move move) {
            if (move.action().isSkip()) {
                return byLength.get(length)[move.to()];
            }
            return number(
                    length == 0
                            ? new Words(Map.of(), Set.of(), true)
                            : new Words(Map.of(move.action(), byLength.get(length - 1)[move.to()]), Set.of(), false));
        }
        return rule instanceof Rule.Push push
                ? continued(byLength.get(length)[push.entry()], push, length)
                : number(new Words(Map.of(), Set.of(((Rule.Pop) rule).exit()), false));
    }

    /** A callee's words, each that returns followed by the caller's. */
    private int continued(int callee, Rule.Push call, int length) {
        Words words = words(callee);
        Map<RuleLabel, Integer> children = new LinkedHashMap<>();
        words.children().forEach((action, rest) -> {
            // Shorter lengths are complete, so these results stay valid.
            Continued key = new Continued(rest, call, length - 1);
            Integer known = continuations.get(key);
            if (known == null) {
                known = continued(rest, call, length - 1);
                continuations.put(key, known);
            }
            children.put(action, known);
        });
        int result = number(new Words(children, Set.of(), words.cut()));
        for (int exit : words.exits()) {
            Integer symbol = call.returns().get(exit);
            result = symbol == null ? result : union(result, byLength.get(length)[symbol]);
        }
        return result;
    }

    private int union(int left, int right) {
        if (left == right || left == EMPTY || right == EMPTY) {
            return Math.max(left, right);
        }
        Both key = new Both(Math.min(left, right), Math.max(left, right));
        Integer known = unions.get(key);
        if (known == null) {
            deadline.check();
            Map<RuleLabel, Integer> children = new LinkedHashMap<>(words(left).children());
            words(right).children().forEach((action, rest) -> children.merge(action, rest, this::union));
            Set<Integer> exits = new HashSet<>(words(left).exits());
            exits.addAll(words(right).exits());
            known = number(
                    new Words(children, exits, words(left).cut() || words(right).cut()));
            unions.put(key, known);
        }
        return known;
    }

    private int number(Words words) {
        return numbers.computeIfAbsent(words, unused -> {
            sets.add(words);
            return sets.size() - 1;
        });
    }
}
