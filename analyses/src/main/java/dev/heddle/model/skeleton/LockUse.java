package dev.heddle.model.skeleton;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lock that an operation is on.
 *
 * @param label what users see
 * @param objects what it can be; {@link #ANY_OBJECT} among them stands for one that a library made
 * @param identity its name if it is surely one object
 * @param routes other ways to know it, the most direct first
 */
public record LockUse(
        Kind kind,
        String label,
        Set<Integer> objects,
        @Nullable String identity,
        @Nullable Reference reference,
        List<Route> routes) {
    public static final int ANY_OBJECT = -1;

    /** An object's monitor is not the lock that the object implements. */
    public enum Kind {
        MONITOR,
        MUTEX,
        READ,
        WRITE
    }

    /**
     * The lock is {@code owner}, or hangs on it by fields that never change.
     *
     * @param identities for each object that the owner can be, the lock's name if the owner is the isolated instance
     */
    public record Route(Reference owner, Map<Integer, String> identities) {}

    public boolean mayBe(LockUse other) {
        return (kind == Kind.MONITOR) == (other.kind == Kind.MONITOR)
                && (objects.contains(ANY_OBJECT)
                        || other.objects.contains(ANY_OBJECT)
                        || !Collections.disjoint(objects, other.objects));
    }
}
