package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The threads of a template whose handles are stored in an array, each at an index of its own. The one at the watched
 * index stands for any of them: it is known when it runs, and each of the others knows on which side of it it lies.
 */
final class Pool {
    private static final int NOT_STARTED = 0;
    private static final int RUNS = 1;
    private static final int ENDED = 2;

    private final Vocabulary vocabulary;
    private final Point store;
    private final Variable status;
    private final Variable handle;

    /** What the threads' arguments point into, so that their invariants can mention it. */
    final Variable origin;

    /** Locals of each thread: whether it is the watched one, whether its index is higher, and its index. */
    final Variable watched;

    final Variable above;
    final Variable slot;

    /** A local of the thread that starts them. */
    private final Variable latestSlot;

    /** Where a thread's index lies in relation to the watched one. */
    enum Side {
        BELOW,
        AT,
        ABOVE
    }

    private Pool(Vocabulary vocabulary, AbstractThread thread, Point store) {
        this.vocabulary = vocabulary;
        this.store = store;
        String name = "(" + Template.nameOf(thread) + ")";
        Interval addresses = Interval.of(vocabulary.pointer);
        status = vocabulary.variable("status" + name, Interval.of(NOT_STARTED, ENDED), true);
        handle = vocabulary.variable("handle" + name, addresses, true);
        origin = vocabulary.variable("origin" + name, addresses, true);
        watched = vocabulary.local(thread, "watched", ScalarType.BOOL);
        above = vocabulary.local(thread, "above", ScalarType.BOOL);
        slot = vocabulary.variable("slot" + name, Vocabulary.UNBOUNDED, false);
        latestSlot = vocabulary.variable("latestSlot" + name, Vocabulary.UNBOUNDED, false);
    }

    /** The repeated threads whose one start comes right after a store to an array with a watched element. */
    static Map<AbstractThread, Pool> find(Vocabulary vocabulary) {
        Map<AbstractThread, Pool> pools = new LinkedHashMap<>();
        for (AbstractThread thread : vocabulary.pointsTo.threads()) {
            Point before = thread.isRepeated() && thread.hasOneStart()
                    ? Objects.requireNonNull(thread.start()).onlyPredecessor()
                    : null;
            if (before != null
                    && before.instruction() instanceof Instruction.Store store
                    && vocabulary.elements.watchedIndexAt(before, store) != null) {
                pools.put(thread, new Pool(vocabulary, thread, before));
            }
        }
        return pools;
    }

    /** When the thread that is being started lies on that side. */
    Expression startsOn(Side side) {
        Expression index = index();
        Expression watchedIndex = vocabulary.watchedIndex.value();
        return switch (side) {
            case BELOW -> Logic.less(index, watchedIndex);
            case AT -> Logic.equal(index, watchedIndex);
            case ABOVE -> Logic.less(watchedIndex, index);
        };
    }

    /** When a start shows that the threads are no such pool. A proof must rule that out. */
    Expression breaks(Point point, Instruction.Start start) {
        Expression moves = Logic.and(
                Logic.nonZero(origin.value()), Logic.not(Logic.equal(origin.value(), originOf(point, start))));
        return Logic.or(moves, Logic.and(startsOn(Side.AT), Logic.not(Logic.equal(status.value(), NOT_STARTED))));
    }

    Map<Variable, Expression> start(Point point, Instruction.Start start, Side side) {
        Map<Variable, Expression> updates = new HashMap<>(Map.of(origin, originOf(point, start), latestSlot, index()));
        if (side == Side.AT) {
            updates.putAll(Map.of(status, Integers.of(RUNS), handle, vocabulary.value(point, start.handle())));
        }
        return updates;
    }

    Map<Variable, Expression> localsOn(Side side) {
        return Map.of(
                watched,
                Integers.of(side == Side.AT ? 1 : 0),
                above,
                Integers.of(side == Side.ABOVE ? 1 : 0),
                slot,
                latestSlot.value());
    }

    Map<Variable, Expression> end() {
        return Map.of(status, Integers.choose(Logic.nonZero(watched.value()), Integers.of(ENDED), status.value()));
    }

    /** When a join does not have to wait for the watched thread. */
    Expression passes(Point point, Instruction.Join join) {
        return Logic.not(Logic.and(
                Logic.equal(vocabulary.value(point, join.handle()), handle.value()),
                Logic.equal(status.value(), RUNS)));
    }

    private Expression index() {
        return Objects.requireNonNull(
                vocabulary.elements.watchedIndexAt(store, (Instruction.Store) store.instruction()));
    }

    private Expression originOf(Point point, Instruction.Start start) {
        Expr argument = start.argument();
        if (argument instanceof Expr.Register register) {
            List<Integer> definitions = point.context().flow().definitions(point.index(), register);
            argument = definitions.size() == 1
                            && definitions.get(0) != ControlFlow.ENTRY
                            && point.context().procedure().instruction(definitions.get(0))
                                    instanceof Instruction.Assign assign
                    ? assign.value()
                    : argument;
        }
        while (argument instanceof Expr.Convert
                || (argument instanceof Expr.Offset field && field.index() instanceof Expr.Constant)) {
            argument = argument.operands().get(0);
        }
        return argument instanceof Expr.Offset element ? vocabulary.value(point, element.base()) : Integers.ZERO;
    }
}
