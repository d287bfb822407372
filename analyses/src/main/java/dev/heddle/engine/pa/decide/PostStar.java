package dev.heddle.engine.pa.decide;

import dev.heddle.limits.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Forward saturation of a pushdown system whose control state is an {@code S}. It needs no bound on the stack, and it
 * remembers how it came to each state.
 */
final class PostStar<S> {
    /** How the control state changes. */
    interface Control<S> {
        List<S> after(S state, RuleLabel action);

        /** The states that can follow without any rule. */
        default List<S> guesses(S state) {
            return List.of();
        }

        /** Whether the search has arrived; it goes no further from there. */
        boolean isGoal(S state);
    }

    /** A rule, or null for a guess, and the state after it. */
    record Taken<S>(@Nullable Rule rule, S state) {}

    private record Head<S>(int symbol, S state) {}

    /** A transition of the automaton of configurations: from {@code entry} the same frame can get to {@code head}. */
    private record Item<S>(Head<S> entry, Head<S> head) {}

    private record Caller<S>(Item<S> item, Rule.Push push) {}

    private record Exit<S>(Item<S> item, Rule.Pop pop) {}

    /** The item before, and for a return also where the callee ended. */
    private record Cause<S>(
            @Nullable Item<S> before,
            @Nullable Rule rule,
            @Nullable Exit<S> exit) {}

    private final Pushdown system;
    private final Control<S> control;
    private final Deadline deadline;
    private final Map<Item<S>, Cause<S>> causes = new HashMap<>();
    private final Map<Head<S>, List<Caller<S>>> callers = new HashMap<>();
    private final Map<Head<S>, List<Exit<S>>> exits = new HashMap<>();
    private final Map<S, Item<S>> goals = new LinkedHashMap<>();
    private final Queue<Item<S>> open = new ArrayDeque<>();

    PostStar(Pushdown system, S initial, Control<S> control, Deadline deadline) {
        this.system = system;
        this.control = control;
        this.deadline = deadline;
        Head<S> start = new Head<>(0, initial);
        add(new Item<>(start, start), new Cause<>(null, null, null));
    }

    /** Every goal state that can be reached, with any stack. */
    Set<S> allGoals() {
        while (!open.isEmpty()) {
            expand(open.remove());
        }
        return goals.keySet();
    }

    /** A path to the nearest goal. */
    Optional<List<Taken<S>>> anyPath() {
        while (goals.isEmpty() && !open.isEmpty()) {
            expand(open.remove());
        }
        return goals.keySet().stream().findFirst().map(this::pathTo);
    }

    int size() {
        return causes.size();
    }

    List<Taken<S>> pathTo(S goal) {
        Deque<Taken<S>> path = new ArrayDeque<>();
        Deque<Caller<S>> returnedTo = new ArrayDeque<>();
        Item<S> item = Objects.requireNonNull(goals.get(goal));
        while (true) {
            deadline.check();
            Cause<S> cause = Objects.requireNonNull(causes.get(item));
            S state = item.head().state();
            if (cause.before() == null) {
                return List.copyOf(path);
            } else if (cause.exit() != null && cause.rule() instanceof Rule.Push push) {
                path.push(new Taken<>(cause.exit().pop(), state));
                returnedTo.push(new Caller<>(cause.before(), push));
                item = cause.exit().item();
            } else if (cause.rule() instanceof Rule.Push && !returnedTo.isEmpty()) {
                Caller<S> caller = returnedTo.pop();
                path.push(new Taken<>(caller.push(), state));
                item = caller.item();
            } else {
                path.push(new Taken<>(cause.rule(), state));
                item = cause.before();
            }
        }
    }

    private void expand(Item<S> item) {
        deadline.check();
        S state = item.head().state();
        for (S guessed : control.guesses(state)) {
            add(new Item<>(item.entry(), new Head<>(item.head().symbol(), guessed)), new Cause<>(item, null, null));
        }
        for (Rule rule : system.rules().get(item.head().symbol())) {
            if (rule instanceof Rule.Move move) {
                for (S next : control.after(state, move.action())) {
                    add(new Item<>(item.entry(), new Head<>(move.to(), next)), new Cause<>(item, rule, null));
                }
            } else if (rule instanceof Rule.Push push) {
                Head<S> entry = new Head<>(push.entry(), state);
                Caller<S> caller = new Caller<>(item, push);
                callers.computeIfAbsent(entry, unused -> new ArrayList<>()).add(caller);
                add(new Item<>(entry, entry), new Cause<>(item, rule, null));
                exits.getOrDefault(entry, List.of()).forEach(exit -> resume(caller, exit));
            } else if (rule instanceof Rule.Pop pop) {
                Exit<S> exit = new Exit<>(item, pop);
                exits.computeIfAbsent(item.entry(), unused -> new ArrayList<>()).add(exit);
                callers.getOrDefault(item.entry(), List.of()).forEach(caller -> resume(caller, exit));
            }
        }
    }

    private void resume(Caller<S> caller, Exit<S> exit) {
        Integer symbol = caller.push().returns().get(exit.pop().exit());
        if (symbol != null) {
            Head<S> back = new Head<>(symbol, exit.item().head().state());
            add(new Item<>(caller.item().entry(), back), new Cause<>(caller.item(), caller.push(), exit));
        }
    }

    private void add(Item<S> item, Cause<S> cause) {
        if (causes.putIfAbsent(item, cause) != null) {
            return;
        }
        if (control.isGoal(item.head().state())) {
            goals.putIfAbsent(item.head().state(), item);
        } else {
            open.add(item);
        }
    }
}
