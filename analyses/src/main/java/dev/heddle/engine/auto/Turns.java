package dev.heddle.engine.auto;

import dev.heddle.engine.Counter;
import dev.heddle.engine.auto.Method.Attempt;
import dev.heddle.limits.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;

/**
 * Gives methods their turns on one problem. A turn is an amount of {@linkplain Deadline#afterWork counted work}, so
 * nothing here depends on the speed of the computer or on the time limit, which only ends the job.
 */
final class Turns {
    /** In microseconds, without what a turn does beyond its amount. */
    static final Counter WORK = Counter.sum("work").asCost();

    /** Keeps a turn within what a {@code long} holds in nanoseconds. */
    private static final double MAX_SCALE = 1e6;

    private final Problem problem;
    private final Verdicts verdicts;
    private final BooleanSupplier isFinal;
    private final Map<Method, Attempt> begun = new HashMap<>();
    private final Set<Method> exhausted = new HashSet<>();
    private Duration spent = Duration.ZERO;
    private int taken;

    /** No turn is given while the verdicts are final. */
    Turns(Problem problem, Verdicts verdicts, BooleanSupplier isFinal) {
        this.problem = problem;
        this.verdicts = verdicts;
        this.isFinal = isFinal;
    }

    /** Most programs need little work from the right method, so each first gets a short turn. */
    void open() {
        give(Method.SEARCH, 0.25);
        boolean searchesFirst = problem.searchMayProve();
        give(Method.SINGLE_RUN, 1);
        give(Method.PLAIN_RUN, 1);
        if (searchesFirst) {
            give(Method.SEARCH, 1.5);
        }
        give(Method.INVARIANTS, 4);
        if (!searchesFirst) {
            give(Method.SEARCH, 1.5);
        }
        give(Method.SINGLE_RUN, 8);
        give(Method.MPOR, 1.2);
        give(Method.REDCOMP, 2.5);
    }

    /** The long turns of the methods that keep what they have done. */
    void resume(double scale) {
        give(Method.SEARCH, scale * (problem.searchMayProve() ? 40 : 3));
        give(Method.INVARIANTS, scale * 4);
        give(Method.SINGLE_RUN, scale * 8);
    }

    /** The long turns of the solvers. */
    void solve(double scale) {
        give(Method.MPOR, scale * 3);
        give(Method.REDCOMP, scale * 5);
    }

    /** Repeats a round with twice the work each time, until it says to stop, no method takes a turn, or the time is up. */
    void repeat(DoublePredicate round) {
        int before = -1;
        for (double scale = 1;
                taken > before && !problem.context.deadline().hasPassed();
                scale = Math.min(2 * scale, MAX_SCALE)) {
            before = taken;
            if (!round.test(scale)) {
                return;
            }
        }
    }

    /** Lets a method work, if it suits the problem and can still show something. */
    void give(Method method, double seconds) {
        if (!isFinal.getAsBoolean() && !exhausted.contains(method) && method.suits(problem)) {
            take(method, seconds);
        }
    }

    void take(Method method, double seconds) {
        Attempt attempt = begun.computeIfAbsent(method, unused -> method.start().apply(problem));
        Duration work = Duration.ofMillis((long) (1000 * seconds));
        Deadline turn = problem.context.deadline().afterWork(work);
        attempt.advance(turn).ifPresent(result -> verdicts.note(method, result));
        spent = spent.plus(work.minus(turn.remaining()));
        taken++;
        if (attempt.exhausted().getAsBoolean()) {
            exhausted.add(method);
            begun.remove(method);
        }
    }

    Map<String, Long> stats() {
        return Map.of(WORK.name(), spent.toNanos() / 1000);
    }
}
