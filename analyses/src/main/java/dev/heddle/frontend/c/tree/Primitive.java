package dev.heddle.frontend.c.tree;

import org.jspecify.annotations.Nullable;

/** A type of the library whose objects have a state apart from their bytes. */
public enum Primitive {
    LOCK,
    CONDITION;

    /** What the library's typedef of this name stands for, or null. */
    public static @Nullable Primitive named(String typedef) {
        return switch (typedef) {
            case "pthread_mutex_t", "pthread_rwlock_t", "mtx_t" -> LOCK;
            case "pthread_cond_t", "cnd_t" -> CONDITION;
            default -> null;
        };
    }

    /** Whether an object of the type is one, or has one among its parts. */
    public static boolean isIn(CType type) {
        return type.contains(part -> part.shape() instanceof Aggregate aggregate && aggregate.primitive() != null);
    }
}
