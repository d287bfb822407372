package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread on a set of paths, at one statement.
 *
 * @param section the open atomic section
 * @param concurrent whether other threads may exist
 * @param length the most transitions on any of the paths
 */
record PathState(Guard guard, @Nullable Draft section, int atomicDepth, boolean concurrent, int length) {
    PathState where(Term condition) {
        return new PathState(guard.and(condition), section, atomicDepth, concurrent, length);
    }

    PathState afterTransition() {
        return new PathState(guard, section, atomicDepth, concurrent, length + 1);
    }

    PathState inSection(@Nullable Draft open, int depth) {
        return new PathState(guard, open, depth, concurrent, length);
    }

    PathState withOtherThreads() {
        return new PathState(guard, section, atomicDepth, true, length);
    }

    boolean canMergeWith(PathState other) {
        return Objects.equals(section, other.section) && atomicDepth == other.atomicDepth;
    }

    PathState merge(PathState other) {
        return new PathState(
                guard.or(other.guard),
                section,
                atomicDepth,
                concurrent || other.concurrent,
                Math.max(length, other.length));
    }
}
