package dev.heddle.engine.pa;

import dev.heddle.engine.Counters;
import dev.heddle.engine.pa.decide.ExplicitDecider;
import dev.heddle.engine.pa.decide.PhaseAutomaton;
import dev.heddle.engine.pa.decide.Reachability;
import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.engine.pa.threads.Focus;
import dev.heddle.engine.pa.threads.ThreadSystems;
import dev.heddle.limits.Deadline;
import dev.heddle.model.skeleton.Skeleton;
import dev.heddle.model.skeleton.ThreadKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** What starts and joins say about two threads. Each fact is itself a question to the pushdown system of a parent. */
final class ThreadOrder {
    private record Sequence(int parent, RuleLabel first, RuleLabel second, boolean joinBetween) {}

    private final List<ThreadKind> threads;
    private final ThreadSystems systems;
    private final Reachability search;
    private final boolean doubtsJoin;
    private final Map<Sequence, Boolean> known = new HashMap<>();

    ThreadOrder(Skeleton skeleton, Deadline deadline) {
        this(
                skeleton.threads(),
                new ThreadSystems(skeleton, Focus.NO_DATA, deadline),
                new Reachability(new ExplicitDecider(), new Counters(List.of()), deadline),
                false);
    }

    private ThreadOrder(List<ThreadKind> threads, ThreadSystems systems, Reachability search, boolean doubtsJoin) {
        this.threads = threads;
        this.systems = systems;
        this.search = search;
        this.doubtsJoin = doubtsJoin;
    }

    /** The order if every doubtful place in a parent were a join of all its children. */
    ThreadOrder strictest() {
        return new ThreadOrder(threads, systems, search, true);
    }

    /** Throws {@link NotNestedException} unless every thread nests its locks. */
    void requireNestedLocks() {
        IntStream.range(0, threads.size()).forEach(thread -> systems.of(List.of(thread)));
    }

    /** The child through which the only thread of its kind is an ancestor of another. */
    OptionalInt childToward(int ancestor, int thread) {
        for (int child = thread; parent(child) != ThreadKind.NO_PARENT; child = parent(child)) {
            if (parent(child) == ancestor && !threads.get(ancestor).repeated()) {
                return OptionalInt.of(child);
            }
        }
        return OptionalInt.empty();
    }

    /** Whether a thread has ended once its ancestor, or it itself, has. */
    boolean endsWith(int thread, int ancestor) {
        return thread == ancestor
                || (!happens(parent(thread), start(thread), RuleLabel.of(RuleLabel.Kind.FINISH, 0), false)
                        && endsWith(parent(thread), ancestor));
    }

    /** Whether two threads can be alive together. */
    boolean mayOverlap(int one, int other) {
        return fork(one, other)
                .map(fork -> startsDuring(fork, one) || startsDuring(fork.swapped(), other))
                .orElse(true);
    }

    /** Whether {@code one} can do something before {@code other} has ended. */
    boolean mayPrecede(int one, int other) {
        return fork(one, other)
                .map(fork -> startsFirst(fork) || startsDuring(fork.swapped(), other))
                .orElse(true);
    }

    /** Whether {@code other} is the only thread of its kind and has been started, if ever, before {@code one} is. */
    boolean isJoinableBy(int other, int one) {
        return !threads.get(other).repeated()
                && fork(one, other)
                        .filter(fork -> fork.second() == other && !startsFirst(fork))
                        .isPresent();
    }

    /** The last ancestor that two threads surely share, and its children toward each. */
    private record Fork(int parent, int first, int second) {
        Fork swapped() {
            return new Fork(parent, second, first);
        }
    }

    private Optional<Fork> fork(int one, int other) {
        for (int first = one; parent(first) != ThreadKind.NO_PARENT; first = parent(first)) {
            OptionalInt second = childToward(parent(first), other);
            if (second.isPresent()) {
                boolean apart = second.getAsInt() != first || (one == first && other == first);
                return apart ? Optional.of(new Fork(parent(first), first, second.getAsInt())) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private boolean startsFirst(Fork fork) {
        return happens(fork.parent(), start(fork.first()), start(fork.second()), true);
    }

    /** Whether the second child can be started while {@code thread}, of the first one's line, is alive. */
    private boolean startsDuring(Fork fork, int thread) {
        return happens(fork.parent(), start(fork.first()), start(fork.second()), !endsWith(thread, fork.first()));
    }

    private boolean happens(int parent, RuleLabel start, RuleLabel later, boolean joinBetween) {
        return known.computeIfAbsent(new Sequence(parent, start, later, joinBetween), unused -> {
            RuleLabel join = RuleLabel.of(RuleLabel.Kind.JOIN, start.subject());
            PhaseAutomaton automaton = new PhaseAutomaton(List.of(
                    new PhaseAutomaton.Phase(0, start::equals, (thread, action) -> false, Set.of()),
                    new PhaseAutomaton.Phase(
                            0,
                            later::equals,
                            (thread, action) -> !joinBetween
                                    && (action.equals(join) || (doubtsJoin && action.kind() == RuleLabel.Kind.DOUBT)),
                            Set.of())));
            return search.run(List.of(systems.of(List.of(parent)).get(0).pushdown()), automaton)
                    .isPresent();
        });
    }

    private int parent(int thread) {
        return threads.get(thread).parent();
    }

    private static RuleLabel start(int thread) {
        return RuleLabel.of(RuleLabel.Kind.START, thread);
    }
}
