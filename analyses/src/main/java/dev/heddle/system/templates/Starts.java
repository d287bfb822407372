package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What starts, ends and joins do to the variables that say which threads run. A join waits for the only running thread
 * of a template, or for the watched one of a {@link Pool}. Any other join does not wait, which only adds runs.
 */
final class Starts {
    private final Vocabulary vocabulary;
    private final Map<AbstractThread, Count> counts = new HashMap<>();
    private final Map<AbstractThread, Pool> pools;
    private final Map<AbstractThread, Variable> arguments = new HashMap<>();

    /** A thread that has just been started, with the locals that it gets besides its argument, in terms of the state after the start. */
    record Child(AbstractThread thread, Map<Variable, Expression> locals) {}

    /** One way for a start to go. */
    record Case(Expression guard, Map<Variable, Expression> updates, Child child) {}

    /** How many threads of a template run, and the handle of the one that was started last. */
    private record Count(Variable running, Variable latestHandle) {}

    /** Pools serve only to rule out races. */
    Starts(Vocabulary vocabulary, boolean withPools) {
        this.vocabulary = vocabulary;
        vocabulary
                .pointsTo
                .points()
                .flatMap(point -> point.instruction() instanceof Instruction.Join join && isTraceable(point, join)
                        ? joinedAt(point, join).stream()
                        : Stream.empty())
                .filter(thread -> thread.parent() != null)
                .forEach(thread -> counts.computeIfAbsent(thread, this::newCount));
        pools = withPools ? Pool.find(vocabulary) : Map.of();
    }

    Variable argumentOf(AbstractThread thread) {
        return arguments.computeIfAbsent(thread, unused -> vocabulary.local(thread, "argument", vocabulary.pointer));
    }

    Template.Identity identityOf(AbstractThread thread) {
        Count count = counts.get(thread);
        Variable running = count == null ? null : count.running;
        Pool pool = pools.get(thread);
        return pool == null
                ? new Template.Identity(running, null, List.of(), null)
                : new Template.Identity(
                        running, pool.watched, List.of(pool.watched, pool.above, pool.slot), pool.origin);
    }

    List<Case> cases(Point point, Instruction.Start start, AbstractThread thread) {
        Expression handle = vocabulary.value(point, start.handle());
        Count count = counts.get(thread);
        Map<Variable, Expression> counted = count == null
                ? Map.of()
                : Map.of(
                        count.running,
                        changed(thread, count, Template.NONE_RUNS, Template.ONE_RUNS),
                        count.latestHandle,
                        handle);
        Pool pool = pools.get(thread);
        if (pool == null) {
            return List.of(new Case(Logic.TRUE, counted, new Child(thread, Map.of())));
        }
        return Stream.of(Pool.Side.values())
                .map(side -> new Case(
                        Logic.and(pool.startsOn(side), Logic.not(pool.breaks(point, start))),
                        both(counted, pool.start(point, start, side)),
                        new Child(thread, pool.localsOn(side))))
                .toList();
    }

    /** When none of the {@link #cases} applies, which a proof must rule out. */
    Expression breaks(Point point, Instruction.Start start, AbstractThread thread) {
        Pool pool = pools.get(thread);
        return pool == null ? Logic.FALSE : pool.breaks(point, start);
    }

    Map<Variable, Expression> end(AbstractThread thread) {
        Count count = counts.get(thread);
        Pool pool = pools.get(thread);
        return both(
                count == null
                        ? Map.of()
                        : Map.of(count.running, changed(thread, count, Template.ONE_RUNS, Template.NONE_RUNS)),
                pool == null ? Map.of() : pool.end());
    }

    /** When the join does not have to wait. */
    Expression passes(Point point, Instruction.Join join) {
        List<AbstractThread> candidates = joinedAt(point, join);
        List<Expression> waits = new ArrayList<>();
        List<Expression> passes = new ArrayList<>();
        for (AbstractThread thread : candidates) {
            Count count = counts.get(thread);
            if (count != null) {
                Expression named = candidates.size() == 1 && !thread.isRepeated()
                        ? Logic.TRUE
                        : Logic.equal(vocabulary.value(point, join.handle()), count.latestHandle.value());
                waits.add(Logic.and(named, Logic.equal(count.running.value(), Template.ONE_RUNS)));
            }
            Pool pool = pools.get(thread);
            passes.add(pool == null ? Logic.TRUE : pool.passes(point, join));
        }
        return Logic.and(Logic.not(Logic.any(waits)), Logic.all(passes));
    }

    /** A count that is not what is expected becomes "many", and stays so. */
    private static Expression changed(AbstractThread thread, Count count, int expected, int next) {
        Expression asExpected = thread.isRepeated() ? Logic.equal(count.running.value(), expected) : Logic.TRUE;
        return Integers.choose(asExpected, Integers.of(next), Integers.of(Template.MANY_RUN));
    }

    private Count newCount(AbstractThread thread) {
        String name = "(" + Template.nameOf(thread) + ")";
        return new Count(
                vocabulary.variable("running" + name, Interval.of(Template.NONE_RUNS, Template.MANY_RUN), true),
                vocabulary.variable("latest" + name, Interval.of(vocabulary.pointer), true));
    }

    private List<AbstractThread> joinedAt(Point point, Instruction.Join join) {
        return vocabulary.pointsTo.threadsOf(vocabulary.pointsTo.value(point, join.handle()));
    }

    private boolean isTraceable(Point point, Instruction.Join join) {
        List<AbstractThread> candidates = joinedAt(point, join);
        return (candidates.size() == 1 && !candidates.get(0).isRepeated()) || !isFromArray(point, join);
    }

    /** Nothing would be known about such a handle. */
    private boolean isFromArray(Point point, Instruction.Join join) {
        return join.handle() instanceof Expr.Register handle
                && point.context().flow().definitions(point.index(), handle).stream()
                        .filter(index -> index != ControlFlow.ENTRY)
                        .map(index -> new Point(point.context(), index))
                        .anyMatch(definition -> definition.instruction() instanceof Instruction.Load
                                && !vocabulary.places.isExact(definition));
    }

    private static Map<Variable, Expression> both(Map<Variable, Expression> one, Map<Variable, Expression> other) {
        Map<Variable, Expression> all = new HashMap<>(one);
        all.putAll(other);
        return all;
    }
}
