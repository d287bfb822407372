package dev.heddle.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What analyses have worked out about one program, so that each is run once. Not thread-safe. */
public final class Derived {
    private final Map<Class<?>, Object> known = new HashMap<>();

    /** The one value of a class. Computing it may ask for others; if that throws, nothing is kept. */
    public <T> T get(Class<T> kind, Supplier<T> compute) {
        if (!known.containsKey(kind)) {
            known.put(kind, compute.get());
        }
        return kind.cast(Objects.requireNonNull(known.get(kind)));
    }

    /** It is no part of its program's value. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Derived;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
