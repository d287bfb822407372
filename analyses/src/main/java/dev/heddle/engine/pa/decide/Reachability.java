package dev.heddle.engine.pa.decide;

import dev.heddle.engine.Counter;
import dev.heddle.engine.Counters;
import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Asks a decider about threads and an automaton. The decider sees only the locks that two threads use and the actions
 * that the automaton tells apart; its schedule is filled in again, and replayed.
 */
public record Reachability(Decider decider, Counters counters, Deadline deadline) {
    static final List<Counter> COUNTERS =
            List.of(Counter.sum("systems"), Counter.maximum("locks"), Counter.maximum("rules"));

    /** Thrown for threads that share more locks than a {@link ReachabilityProblem} can have. */
    public static final class TooManyLocksException extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooManyLocksException() {
            super("threads share more than " + ReachabilityProblem.MAX_LOCKS + " locks");
        }
    }

    public Optional<Run> run(List<Pushdown> threads, PhaseAutomaton automaton) {
        List<Set<RuleLabel>> alphabets =
                threads.stream().map(Pushdown::alphabet).toList();
        List<Integer> locks = sharedLocks(alphabets);
        List<UnaryOperator<RuleLabel>> views = new ArrayList<>();
        List<Pushdown> projected = new ArrayList<>();
        for (int thread = 0; thread < threads.size(); thread++) {
            views.add(view(alphabets.get(thread), thread, automaton, locks));
            projected.add(Projection.of(threads.get(thread), views.get(thread), deadline));
        }
        counters.record("systems", 1);
        counters.record("locks", locks.size());
        counters.record(
                "rules",
                projected.stream()
                        .flatMap(thread -> thread.rules().stream())
                        .mapToLong(List::size)
                        .sum());
        Optional<Run> found = decider.schedule(
                        new ReachabilityProblem(projected, locks.size(), automaton), counters, deadline)
                .map(schedule -> fillIn(schedule, threads, views));
        found.ifPresent(run -> run.replay(threads, automaton));
        return found;
    }

    private static List<Integer> sharedLocks(List<Set<RuleLabel>> alphabets) {
        Set<Integer> seen = new HashSet<>();
        Set<Integer> shared = new TreeSet<>();
        for (Set<RuleLabel> alphabet : alphabets) {
            for (RuleLabel action : alphabet) {
                if (action.kind() == RuleLabel.Kind.ACQUIRE && !seen.add(action.subject())) {
                    shared.add(action.subject());
                }
            }
        }
        if (shared.size() > ReachabilityProblem.MAX_LOCKS) {
            throw new TooManyLocksException();
        }
        return List.copyOf(shared);
    }

    /** Maps each action to the first on which the automaton behaves the same, or to a skip if it ignores it. */
    private static UnaryOperator<RuleLabel> view(
            Set<RuleLabel> alphabet, int thread, PhaseAutomaton automaton, List<Integer> locks) {
        Map<BitSet, RuleLabel> byBehaviour = new HashMap<>(Map.of(new BitSet(), RuleLabel.SKIP));
        Map<RuleLabel, RuleLabel> renamed = new HashMap<>();
        for (RuleLabel action : alphabet) {
            BitSet behaviour = new BitSet();
            for (int phase = 0; phase < automaton.length() && !action.isOnLock(); phase++) {
                behaviour.set(2 * phase, automaton.advances(phase, thread, action));
                behaviour.set(
                        2 * phase + 1, automaton.phases().get(phase).forbidden().test(thread, action));
            }
            renamed.put(
                    action,
                    action.isOnLock() && locks.contains(action.subject())
                            ? RuleLabel.of(action.kind(), locks.indexOf(action.subject()))
                            : byBehaviour.computeIfAbsent(behaviour, unused -> action));
        }
        return action -> renamed.getOrDefault(action, RuleLabel.SKIP);
    }

    private Run fillIn(List<Turn> schedule, List<Pushdown> threads, List<UnaryOperator<RuleLabel>> views) {
        List<Iterator<PostStar.Taken<Integer>>> paths = new ArrayList<>();
        for (Pushdown system : threads) {
            int thread = paths.size();
            List<RuleLabel> word = schedule.stream()
                    .filter(turn -> turn.thread() == thread)
                    .map(Turn::action)
                    .toList();
            paths.add(new PostStar<>(system, 0, new Spelling(word, views.get(thread)), deadline)
                    .anyPath()
                    .orElseThrow(
                            () -> new IllegalStateException("a counterexample does not replay: no path spells " + word))
                    .iterator());
        }
        List<Run.Step> steps = new ArrayList<>();
        for (Turn turn : schedule) {
            for (boolean reached = false; !reached; ) {
                Rule rule =
                        Objects.requireNonNull(paths.get(turn.thread()).next().rule());
                reached = rule instanceof Rule.Move move
                        && !views.get(turn.thread()).apply(move.action()).isSkip();
                steps.add(new Run.Step(turn.thread(), rule, reached && turn.advances()));
            }
        }
        return new Run(steps);
    }

    /** Counts how much of a word a path has spelled. */
    private record Spelling(List<RuleLabel> word, UnaryOperator<RuleLabel> view) implements PostStar.Control<Integer> {
        @Override
        public List<Integer> after(Integer spelled, RuleLabel action) {
            RuleLabel seen = view.apply(action);
            if (seen.isSkip()) {
                return List.of(spelled);
            }
            return seen.equals(word.get(spelled)) ? List.of(spelled + 1) : List.of();
        }

        @Override
        public boolean isGoal(Integer spelled) {
            return spelled == word.size();
        }
    }
}
