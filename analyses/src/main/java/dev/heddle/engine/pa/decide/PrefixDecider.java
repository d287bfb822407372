package dev.heddle.engine.pa.decide;

import dev.heddle.engine.Counter;
import dev.heddle.engine.Counters;
import dev.heddle.limits.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The semi-decision procedure for communicating pushdown systems that the paper compares with. Each thread's language
 * is approximated by its words up to a length, with anything allowed after it, and intersected with the automata of the
 * locks and the property. The length grows until the intersection is empty or has a word that is no approximation.
 */
public final class PrefixDecider implements Decider {
    @Override
    public List<Counter> counters() {
        return Counter.join(
                Reachability.COUNTERS,
                Counter.maximum("prefixLength"),
                Counter.sum("productStates").asCost());
    }

    @Override
    public boolean terminates() {
        return false;
    }

    @Override
    public Optional<List<Turn>> schedule(ReachabilityProblem problem, Counters counters, Deadline deadline) {
        List<Prefixes> languages = problem.threads().stream()
                .map(thread -> new Prefixes(thread, deadline))
                .toList();
        for (int length = 1; ; length += Math.max(1, length / 2)) {
            counters.record("prefixLength", length);
            Intersection intersection = new Intersection(problem, languages, length, counters, deadline);
            if (intersection.anyWord(true).isEmpty()) {
                return Optional.empty();
            }
            Optional<List<Turn>> exact = intersection.anyWord(false);
            if (exact.isPresent()) {
                return exact;
            }
        }
    }

    /** The product of the automata, built as far as a search needs it. */
    private record Intersection(
            ReachabilityProblem problem, List<Prefixes> languages, int length, Counters counters, Deadline deadline) {
        /** In place of a set of words: the thread is past the length. */
        private static final int ANYTHING = -1;

        private record State(int phase, List<Integer> words, List<Long> held) {}

        private record Cause(State before, Turn turn) {}

        Optional<List<Turn>> anyWord(boolean approximate) {
            List<Set<RuleLabel>> alphabets =
                    problem.threads().stream().map(Pushdown::alphabet).toList();
            State start = new State(
                    0,
                    languages.stream().map(language -> language.upTo(length)).toList(),
                    Collections.nCopies(languages.size(), 0L));
            Map<State, Cause> causes = new HashMap<>();
            Queue<State> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()
                    && open.element().phase() < problem.automaton().length()) {
                deadline.check();
                State state = open.remove();
                for (int thread = 0; thread < languages.size(); thread++) {
                    for (Map.Entry<RuleLabel, Integer> next : moves(state, thread, approximate, alphabets.get(thread))
                            .entrySet()) {
                        for (Turn turn : turns(state, thread, next.getKey())) {
                            State after = after(state, turn, next.getValue());
                            if (!after.equals(start) && causes.putIfAbsent(after, new Cause(state, turn)) == null) {
                                open.add(after);
                            }
                        }
                    }
                }
            }
            counters.record("productStates", causes.size());
            Deque<Turn> word = new ArrayDeque<>();
            for (Cause cause = causes.get(open.peek()); cause != null; cause = causes.get(cause.before())) {
                word.push(cause.turn());
            }
            return open.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(word));
        }

        private Map<RuleLabel, Integer> moves(State state, int thread, boolean approximate, Set<RuleLabel> alphabet) {
            int words = state.words().get(thread);
            if (words != ANYTHING
                    && !(approximate && languages.get(thread).words(words).cut())) {
                return languages.get(thread).words(words).children();
            }
            return alphabet.stream().collect(Collectors.toMap(action -> action, action -> ANYTHING));
        }

        private List<Turn> turns(State state, int thread, RuleLabel action) {
            List<Turn> turns = new ArrayList<>();
            boolean possible = action.kind() == RuleLabel.Kind.RELEASE
                    ? LockHistory.has(state.held().get(thread), action.subject())
                    : state.held().stream().noneMatch(action::waitsFor);
            if (problem.automaton().advances(state.phase(), thread, action)) {
                turns.add(new Turn(thread, action, true));
            }
            if (possible && problem.automaton().loops(state.phase(), thread, action)) {
                turns.add(new Turn(thread, action, false));
            }
            return turns;
        }

        private static State after(State state, Turn turn, int rest) {
            List<Integer> words = new ArrayList<>(state.words());
            words.set(turn.thread(), rest);
            List<Long> held = new ArrayList<>(state.held());
            held.set(turn.thread(), turn.action().held(held.get(turn.thread())));
            return new State(state.phase() + (turn.advances() ? 1 : 0), words, held);
        }
    }
}
