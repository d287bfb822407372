package dev.heddle.system;

import dev.heddle.facts.pointers.Point;
import dev.heddle.model.Effect;
import dev.heddle.system.memory.Element;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Variable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an {@link Event} is. */
public sealed interface Action {
    /** Whether the interpreter needs a {@code Move} for it. */
    default boolean isMove() {
        return true;
    }

    /** What it does to a lock or a thread beyond what the edge's variables show. */
    default Effect synchronization() {
        return Effect.NOTHING;
    }

    default Action map(UnaryOperator<Expression> change) {
        return this;
    }

    /** Any move that has no kind of its own, with the value that it chooses or reads. */
    record Plain(Expression input) implements Action {
        public static final Plain WITHOUT_INPUT = new Plain(Integers.ZERO);

        @Override
        public Action map(UnaryOperator<Expression> change) {
            return new Plain(change.apply(input));
        }
    }

    /** An access by a statement that is watched for races. */
    record Touches(int object, Expression offset, Expression bytes, boolean writes, boolean atomic, Expression input)
            implements Action {
        @Override
        public Action map(UnaryOperator<Expression> change) {
            return new Touches(object, change.apply(offset), change.apply(bytes), writes, atomic, change.apply(input));
        }
    }

    /**
     * The thread takes a lock, whose variable is 0 while it is free, the owner's index plus 1 while it has an owner,
     * and minus the number of its readers otherwise.
     *
     * @param waits false for a try-lock that succeeds
     */
    record Locks(Variable lock, boolean shared, boolean waits) implements Action {
        @Override
        public Effect synchronization() {
            return Effect.ACQUIRE;
        }
    }

    /** The thread gives up a lock that it is sure to hold, as its owner or as a reader. */
    record Unlocks(Variable lock) implements Action {
        @Override
        public Effect synchronization() {
            return Effect.RELEASE;
        }
    }

    /** The thread makes another's handle. */
    record Creates(int thread) implements Action {}

    /** The thread sets another's {@link ThreadGraph#status} to running. */
    record Starts(int thread) implements Action {
        @Override
        public Effect synchronization() {
            return Effect.START;
        }
    }

    /** The thread has seen that another has ended. */
    record Joins(int thread) implements Action {
        @Override
        public Effect synchronization() {
            return Effect.JOIN;
        }
    }

    /** The thread wakes the one with this index, if that is among those that {@link Waits} has just named. */
    record Signals(Expression thread) implements Action {
        @Override
        public Action map(UnaryOperator<Expression> change) {
            return new Signals(change.apply(thread));
        }
    }

    /** The thread violates {@code assertion}. */
    record Fails() implements Action {}

    /** In a template, the start of a thread of a template, with the values of some of its locals. */
    record Spawns(int template, Map<Variable, Expression> locals) implements Action {
        @Override
        public Spawns map(UnaryOperator<Expression> change) {
            Map<Variable, Expression> changed = new TreeMap<>(locals);
            changed.replaceAll((variable, value) -> change.apply(value));
            return new Spawns(template, changed);
        }
    }

    /**
     * In a template, an access that is watched for races.
     *
     * @param place the index of its {@code element} if it has one, or else its address; null if it may meet any access
     *     of the same object
     */
    record MayRace(
            Point point,
            boolean atomic,
            @Nullable Expression place,
            int bytes,
            @Nullable Element element) implements Action {
        public boolean hasAddress() {
            return place != null && element == null;
        }

        @Override
        public Action map(UnaryOperator<Expression> change) {
            return place == null ? this : new MayRace(point, atomic, change.apply(place), bytes, element);
        }
    }

    /** An action that is only a remark about the run. */
    sealed interface Remark extends Action {
        @Override
        default boolean isMove() {
            return false;
        }
    }

    /** Another thread waits for the signal that comes next. */
    record Waits(int thread) implements Remark {}

    /** The system cannot follow the thread further. */
    record Stops(String cause, boolean isUndefined) implements Remark {
        public Stops(String cause) {
            this(cause, false);
        }
    }

    /** From here on the system may do what the program cannot. */
    record Approximates(String cause) implements Remark {}
}
