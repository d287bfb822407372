package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * All objects that one place makes in one activation.
 *
 * @param site where they are made, unless they exist from the start
 * @param lock for a condition or one side of a read-write lock, the lock
 */
public record HeapObject(
        int id,
        String type,
        Nature nature,
        @Nullable Spot site,
        @Nullable HeapObject lock) {
    /** How much is known about the object. */
    public enum Nature {
        /** Of exactly its type, and one for each time that its site runs, or one in all without a site. */
        NEW,
        /** Of exactly its type, and any number. */
        MANY,
        /** Something of the library, of this type or a subtype, which may be any other such object. */
        OPAQUE
    }

    /** Whether no run has two of it. */
    public boolean isSingle() {
        return nature == Nature.NEW && (site == null || !site.repeats());
    }

    /** Whether all the objects come down to one instance. */
    public static boolean areOne(Collection<HeapObject> objects) {
        return objects.size() == 1 && objects.iterator().next().isSingle();
    }

    /** The lock that it is a condition or a side of, or else itself. */
    public HeapObject whole() {
        return lock == null ? this : lock;
    }

    public boolean isOpaque() {
        return nature == Nature.OPAQUE;
    }

    /** Whether it stands for an object of the library of which not even the type is known. */
    boolean isStandIn() {
        return isOpaque() && type.equals(Classes.OBJECT);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HeapObject object && object.id == id;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
