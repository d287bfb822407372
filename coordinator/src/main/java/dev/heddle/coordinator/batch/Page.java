package dev.heddle.coordinator.batch;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a longer list.
 *
 * @param next the value of {@code after} that gives the following page; absent on the last one
 */
public record Page<T>(List<T> items, @Nullable String next) {
    /** Takes up to {@code limit + 1} items, the last of which only shows that there are more. */
    public static <T> Page<T> of(List<T> fetched, int limit, Function<T, Object> cursor) {
        return fetched.size() <= limit
                ? new Page<>(fetched, null)
                : new Page<>(fetched.subList(0, limit), String.valueOf(cursor.apply(fetched.get(limit - 1))));
    }
}
