package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Instruction;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What starts, ends and joins do to the variables that say which threads run. */
final class Starts {
    private final Vocabulary vocabulary;
    private final RunningCounts joins;
    private final Map<AbstractThread, Pool> pools;
    private final Map<AbstractThread, Variable> arguments = new HashMap<>();

    /** A thread that has just been started, with the locals that it gets besides its argument, in terms of the state after the start. */
    record Child(AbstractThread thread, Map<Variable, Expression> locals) {}

    /** One way for a start to go. */
    record Case(Expression guard, Map<Variable, Expression> updates, Child child) {}

    /** Pools serve only to rule out races. */
    Starts(Vocabulary vocabulary, boolean withPools) {
        this.vocabulary = vocabulary;
        joins = new RunningCounts(vocabulary);
        pools = withPools ? Pool.find(vocabulary) : Map.of();
    }

    Variable argumentOf(AbstractThread thread) {
        return arguments.computeIfAbsent(
                thread,
                unused -> vocabulary.local(
                        thread, "argument", vocabulary.program().dataModel().pointer()));
    }

    Template.Identity identityOf(AbstractThread thread) {
        Pool pool = pools.get(thread);
        return pool == null
                ? new Template.Identity(joins.running(thread), null, List.of(), null)
                : new Template.Identity(
                        joins.running(thread), pool.watched, List.of(pool.watched, pool.above, pool.slot), pool.origin);
    }

    List<Case> cases(Point point, Instruction.Start start, AbstractThread thread) {
        Map<Variable, Expression> counted = joins.start(thread, vocabulary.value(point, start.handle()));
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
        Pool pool = pools.get(thread);
        return both(joins.end(thread), pool == null ? Map.of() : pool.end());
    }

    /** When the join does not have to wait. */
    Expression passes(Point point, Instruction.Join join) {
        PointsTo pointsTo = vocabulary.pointsTo();
        Stream<Expression> pooled = pointsTo.threadsOf(pointsTo.value(point, join.handle())).stream()
                .map(pools::get)
                .filter(Objects::nonNull)
                .map(pool -> pool.passes(point, join));
        return Logic.all(
                Stream.concat(Stream.of(joins.passes(point, join)), pooled).toList());
    }

    private static Map<Variable, Expression> both(Map<Variable, Expression> one, Map<Variable, Expression> other) {
        Map<Variable, Expression> all = new HashMap<>(one);
        all.putAll(other);
        return all;
    }
}
