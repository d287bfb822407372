package dev.heddle.engine.pa.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Visits every global configuration whose stacks stay within a height. */
final class ExhaustiveSearch {
    private record Local(int top, List<Rule.Push> stack, Set<Integer> held) {}

    private record State(int phase, List<Local> threads) {}

    private ExhaustiveSearch() {}

    static boolean accepts(List<Pushdown> threads, PhaseAutomaton automaton, int height) {
        Set<State> seen = new HashSet<>();
        Deque<State> open = new ArrayDeque<>(List.of(
                new State(0, Collections.nCopies(threads.size(), new Local(0, List.of(), Set.of())))));
        while (!open.isEmpty()) {
            State state = open.pop();
            if (state.phase() == automaton.length()) {
                return true;
            }
            for (int thread = seen.add(state) ? 0 : threads.size(); thread < threads.size(); thread++) {
                for (Rule rule : threads.get(thread)
                        .rules()
                        .get(state.threads().get(thread).top())) {
                    open.addAll(
                            successors(state, thread, rule, automaton.phases().get(state.phase()), height));
                }
            }
        }
        return false;
    }

    private static List<State> successors(State state, int thread, Rule rule, PhaseAutomaton.Phase phase, int height) {
        Local local = state.threads().get(thread);
        List<Rule.Push> stack = new ArrayList<>(local.stack());
        Set<Integer> held = new HashSet<>(local.held());
        boolean stays = true;
        boolean advances = false;
        int top;
        if (rule instanceof Rule.Push push) {
            stays = stack.size() < height;
            stack.add(push);
            top = push.entry();
        } else if (rule instanceof Rule.Pop pop) {
            top = stack.remove(stack.size() - 1).returns().get(pop.exit());
        } else {
            RuleLabel action = ((Rule.Move) rule).action();
            top = ((Rule.Move) rule).to();
            if (action.kind() == RuleLabel.Kind.ACQUIRE) {
                stays = state.threads().stream().noneMatch(other -> other.held().contains(action.subject()));
                held.add(action.subject());
            } else if (action.kind() == RuleLabel.Kind.RELEASE) {
                held.remove(action.subject());
            } else if (!action.isSkip()) {
                stays = !phase.forbidden().test(thread, action);
                advances = phase.thread() == thread && phase.trigger().test(action);
            }
        }
        List<Local> threads = new ArrayList<>(state.threads());
        threads.set(thread, new Local(top, stack, held));
        return Stream.of(
                        stays ? new State(state.phase(), threads) : null,
                        advances ? new State(state.phase() + 1, threads) : null)
                .filter(Objects::nonNull)
                .toList();
    }
}
