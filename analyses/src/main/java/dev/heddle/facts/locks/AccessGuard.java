package dev.heddle.facts.locks;

import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.threads.ThreadPool;
import dev.heddle.model.Expr;

/** What keeps other threads from an access, in terms of the accessed address. */
public sealed interface AccessGuard {
    /** Whether two accesses of one abstract object, if they overlap, cannot be made under this guard and the other. */
    boolean excludes(AccessGuard other);

    /** The bytes that an access can touch, from some origin. */
    record Span(long from, long to) {
        static final Span ANY = new Span(-Offsets.FAR, Offsets.FAR);

        /** The least distance of two origins at which this span and the other cannot overlap. */
        long clearance(Span other) {
            return Math.max(to - other.from, other.to - from);
        }
    }

    /**
     * A lock in the accessed object, as in {@code lock(&node->m); node->value++}.
     *
     * @param places where in the object the lock can lie
     * @param span from the lock
     */
    record Beside(Offsets places, Span span, boolean shared) implements AccessGuard {
        @Override
        public boolean excludes(AccessGuard other) {
            return other instanceof Beside that
                    && !(shared && that.shared)
                    && places.neverStraddles(that.places, span.clearance(that.span));
        }
    }

    /**
     * A lock that the accessed element's index chooses, as in {@code lock(&locks[i % 8]); counts[i]++}.
     *
     * @param lock its address, in which the only register is the index
     * @param span from the object's start, for the index 0
     */
    record ByIndex(Expr lock, long stride, Span span, boolean shared) implements AccessGuard {
        @Override
        public boolean excludes(AccessGuard other) {
            return other instanceof ByIndex that
                    && !(shared && that.shared)
                    && lock.equals(that.lock)
                    && stride == that.stride
                    && span.clearance(that.span) <= stride;
        }
    }

    /**
     * An index that no other thread of a {@link ThreadPool} has at the time.
     *
     * @param span from the object's start, for the index 0
     */
    record OwnElement(Point pool, long stride, Span span) implements AccessGuard {
        @Override
        public boolean excludes(AccessGuard other) {
            return other instanceof OwnElement that
                    && pool.equals(that.pool)
                    && stride == that.stride
                    && span.clearance(that.span) <= stride;
        }
    }
}
