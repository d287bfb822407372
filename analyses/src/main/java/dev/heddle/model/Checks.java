package dev.heddle.model;

import com.google.common.collect.ImmutableSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a program has been instrumented for. Most checks are a branch to an {@link Instruction.Fail}; this says what is left to
 * whoever runs the program.
 *
 * @param uncovered a statement that can have a fault for which there is no such branch, so that only following runs can prove it safe
 * @param watchesWaiters whether runs must know who waits on a condition variable
 * @param roots if runs must notice lost blocks, the registers of each procedure that keep a block even if they are not read again
 */
public record Checks(
        Aim aim,
        @Nullable Position uncovered,
        boolean watchesWaiters,
        @Nullable Map<Integer, Set<Integer>> roots) {
    public static final Checks NONE = new Checks(Aim.NONE);

    /** The faults that are violations. */
    public enum Aim {
        NONE,
        OVERFLOW(Failure.OVERFLOW),
        MEMORY(Failure.DEREFERENCE, Failure.FREE, Failure.MISUSE),
        /** SV-COMP's {@code valid-memsafety}. */
        MEMSAFETY(Failure.DEREFERENCE, Failure.FREE, Failure.LEAK);

        private final ImmutableSet<Failure> failures;

        Aim(Failure... failures) {
            this.failures = ImmutableSet.copyOf(failures);
        }

        public boolean counts(@Nullable Failure failure) {
            return failure != null && failures.contains(failure);
        }

        public boolean isAboutMemory() {
            return counts(Failure.DEREFERENCE);
        }
    }

    public Checks(Aim aim) {
        this(aim, null, false, null);
    }

    /** Whether a run that ends like this is a violation. */
    public boolean counts(DeadEnd end) {
        Undefined kind = end.undefined();
        return kind != null && aim.counts(kind.failure());
    }

    public boolean needsRuns() {
        return uncovered != null;
    }

    public boolean watchesLeaks() {
        return roots != null;
    }

    public Checks withoutLeaks() {
        return new Checks(aim, uncovered, watchesWaiters, null);
    }

    public Set<Integer> rootsOf(int procedure) {
        return roots == null ? Set.of() : roots.getOrDefault(procedure, Set.of());
    }
}
