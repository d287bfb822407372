package dev.heddle.engine.auto;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.heddle.engine.Counter;
import dev.heddle.engine.SpareSlotWatch;
import dev.heddle.engine.auto.Method.Attempt;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives methods their turns on one problem. A turn is an amount of {@linkplain Deadline#afterWork counted work}, so
 * nothing here depends on the speed of the computer or on the time limit, which only ends the job.
 */
final class Turns {
    /** In microseconds, without what a turn does beyond its amount. */
    static final Counter WORK = Counter.sum("work").asCost();

    private final Problem problem;
    private final Verdicts verdicts;
    private final BooleanSupplier isFinal;
    private final Map<Method, Attempt> begun = new HashMap<>();
    private final Set<Method> exhausted = new HashSet<>();
    private final Multiset<Method> taken = HashMultiset.create();
    private Duration spent = Duration.ZERO;
    private Deadline time;
    private @Nullable SpareSlotWatch watch;

    /** No turn is given while the verdicts are final. */
    Turns(Problem problem, Verdicts verdicts, BooleanSupplier isFinal) {
        this.problem = problem;
        this.verdicts = verdicts;
        this.isFinal = isFinal;
        time = problem.context.deadline();
    }

    /** The first turns, in an order that depends on how the very first has gone. */
    void open() {
        give(List.of(TurnOrder.FIRST));
        give(TurnOrder.opening(problem.searchMayProve()));
    }

    /** Repeats a round with twice the work each time, until it says to stop, no method takes a turn, or the time is up. */
    void repeat(DoublePredicate round) {
        int before = -1;
        for (double scale = 1;
                taken.size() > before && !problem.context.deadline().hasPassed();
                scale = Math.min(2 * scale, TurnOrder.MAX_SCALE)) {
            before = taken.size();
            if (!round.test(scale)) {
                return;
            }
        }
    }

    void give(List<Turn> turns) {
        turns.forEach(turn -> give(turn.method(), turn.seconds()));
    }

    /** Lets a method work, if it suits the problem and can still show something. */
    void give(Method method, double seconds) {
        if (!isFinal.getAsBoolean() && !isInterrupted() && isAlive(method)) {
            take(method, seconds);
        }
    }

    boolean isAlive(Method method) {
        return !exhausted.contains(method) && method.suits(problem);
    }

    void take(Method method, double seconds) {
        Attempt attempt = begun.computeIfAbsent(method, unused -> method.start().apply(problem));
        Duration work = Duration.ofMillis((long) (1000 * seconds));
        Deadline turn = time.afterWork(work);
        try {
            attempt.advance(turn).ifPresent(result -> verdicts.note(method, result));
        } catch (OutOfTimeException timeout) {
            if (!isInterrupted()) {
                throw timeout;
            }
        }
        if (isInterrupted()) {
            return;
        }
        spent = spent.plus(work.minus(turn.remaining()));
        taken.add(method);
        if (attempt.exhausted().getAsBoolean()) {
            exhausted.add(method);
            begun.remove(method);
        }
    }

    /** From now on, a turn is broken off when it is time to split for idle slots, and no other is given. */
    void interruptWhenDue(SpareSlotWatch spareSlots) {
        watch = spareSlots;
        time = spareSlots.interrupting(problem.context).deadline();
    }

    private boolean isInterrupted() {
        return watch != null && watch.hasFired();
    }

    /** Those of the turns that are yet to come, if these are all from the first on. */
    List<Turn> toCome(List<Turn> all) {
        Multiset<Method> past = HashMultiset.create(taken);
        List<Turn> rest = new ArrayList<>();
        for (Turn turn : all) {
            if (!past.remove(turn.method()) && isAlive(turn.method())) {
                rest.add(turn);
            }
        }
        return rest;
    }

    Duration spent() {
        return spent;
    }

    Map<String, Long> stats() {
        return Map.of(WORK.name(), spent.toNanos() / 1000);
    }
}
