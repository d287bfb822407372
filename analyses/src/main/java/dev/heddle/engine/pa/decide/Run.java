package dev.heddle.engine.pa.decide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A schedule of rules of the threads' own pushdown systems. */
public record Run(List<Run.Step> steps) {
    /** A rule that a thread applies; {@code advances} says whether the automaton leaves a phase on it. */
    public record Step(int thread, Rule rule, boolean advances) {}

    /**
     * Executes the run on the stacks, the locks and the automaton. It shares nothing with the deciders.
     *
     * @throws IllegalStateException if a step is impossible, or the automaton does not accept
     */
    void replay(List<Pushdown> threads, PhaseAutomaton automaton) {
        int[] top = new int[threads.size()];
        List<Deque<Rule.Push>> stacks = Stream.<Deque<Rule.Push>>generate(ArrayDeque::new)
                .limit(threads.size())
                .toList();
        Map<Integer, Integer> owners = new HashMap<>();
        int phase = 0;
        for (Step step : steps) {
            int thread = step.thread();
            require(threads.get(thread).rules().get(top[thread]).contains(step.rule()), "a rule does not apply");
            if (step.rule() instanceof Rule.Push push) {
                stacks.get(thread).push(push);
                top[thread] = push.entry();
            } else if (step.rule() instanceof Rule.Pop pop) {
                top[thread] = Objects.requireNonNull(
                        stacks.get(thread).pop().returns().get(pop.exit()));
            } else if (step.rule() instanceof Rule.Move move) {
                RuleLabel action = move.action();
                require(
                        action.kind() != RuleLabel.Kind.ACQUIRE || owners.put(action.subject(), thread) == null,
                        "a lock is taken");
                require(
                        action.kind() != RuleLabel.Kind.RELEASE || owners.remove(action.subject(), thread),
                        "a lock is not held");
                require(
                        step.advances()
                                ? automaton.advances(phase++, thread, action)
                                : automaton.loops(phase, thread, action),
                        "the automaton is stuck");
                top[thread] = move.to();
            }
        }
        require(phase == automaton.length(), "the automaton does not accept");
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException("a counterexample does not replay: " + problem);
        }
    }
}
