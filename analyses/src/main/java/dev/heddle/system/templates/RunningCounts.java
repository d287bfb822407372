package dev.heddle.system.templates;

import dev.heddle.facts.flow.ControlFlow;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Interval;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows how many threads of a template run, so that a join can wait for the only one. Any other join does not wait,
 * which only adds runs.
 */
final class RunningCounts {
    private final Vocabulary vocabulary;
    private final Map<AbstractThread, Status> statuses = new HashMap<>();

    private record Status(Variable running, Variable latestHandle) {}

    RunningCounts(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        vocabulary
                .pointsTo()
                .points()
                .filter(point -> point.instruction() instanceof Instruction.Join join && isTraceable(point, join))
                .flatMap(point -> joinedAt(point).stream())
                .filter(thread -> thread.parent() != null)
                .forEach(thread -> statuses.computeIfAbsent(thread, this::newStatus));
    }

    @Nullable
    Variable running(AbstractThread thread) {
        Status status = statuses.get(thread);
        return status == null ? null : status.running;
    }

    Map<Variable, Expression> start(AbstractThread child, Expression handle) {
        Status status = statuses.get(child);
        if (status == null) {
            return Map.of();
        }
        Expression first = child.isRepeated() ? Logic.equal(status.running.value(), Template.NONE_RUNS) : Logic.TRUE;
        return Map.of(
                status.running,
                Integers.choose(first, Integers.of(Template.ONE_RUNS), Integers.of(Template.MANY_RUN)),
                status.latestHandle,
                handle);
    }

    Map<Variable, Expression> end(AbstractThread thread) {
        Status status = statuses.get(thread);
        if (status == null) {
            return Map.of();
        }
        Expression last = thread.isRepeated() ? Logic.equal(status.running.value(), Template.ONE_RUNS) : Logic.TRUE;
        return Map.of(
                status.running, Integers.choose(last, Integers.of(Template.NONE_RUNS), Integers.of(Template.MANY_RUN)));
    }

    /** When the join does not have to wait. */
    Expression passes(Point point, Instruction.Join join) {
        List<AbstractThread> candidates = joinedAt(point);
        List<Expression> waits = new ArrayList<>();
        for (AbstractThread thread : candidates) {
            Status status = statuses.get(thread);
            if (status != null) {
                Expression named = candidates.size() == 1 && !thread.isRepeated()
                        ? Logic.TRUE
                        : Logic.equal(vocabulary.value(point, join.handle()), status.latestHandle.value());
                waits.add(Logic.and(named, Logic.equal(status.running.value(), Template.ONE_RUNS)));
            }
        }
        return Logic.not(Logic.any(waits));
    }

    private Status newStatus(AbstractThread thread) {
        String name = "(" + Template.nameOf(thread) + ")";
        return new Status(
                vocabulary.variable(
                        "running" + name, Interval.of(Template.NONE_RUNS, Template.MANY_RUN), true, Integers.ZERO),
                vocabulary.variable(
                        "latest" + name,
                        Interval.of(vocabulary.program().dataModel().pointer()),
                        true,
                        Integers.ZERO));
    }

    private List<AbstractThread> joinedAt(Point point) {
        PointsTo pointsTo = vocabulary.pointsTo();
        return pointsTo.threadsOf(pointsTo.value(point, ((Instruction.Join) point.instruction()).handle()));
    }

    private boolean isTraceable(Point point, Instruction.Join join) {
        List<AbstractThread> candidates = joinedAt(point);
        return (candidates.size() == 1 && !candidates.get(0).isRepeated()) || !isFromArray(point, join);
    }

    /** Nothing would be known about such a handle. */
    private boolean isFromArray(Point point, Instruction.Join join) {
        return join.handle() instanceof Expr.Register handle
                && point.context().flow().definitions(point.index(), handle).stream()
                        .filter(index -> index != ControlFlow.ENTRY)
                        .map(index -> new Point(point.context(), index))
                        .anyMatch(definition -> definition.instruction() instanceof Instruction.Load load
                                && !vocabulary.places().isExact(definition, load));
    }
}
