package dev.heddle.coordinator.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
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

    /**
     * A page of the items of a longer list that pass a test.
     *
     * @param pageAfter gives the longer list's page after a cursor
     */
    public static <T> Page<T> filtered(
            String after,
            Function<String, Page<T>> pageAfter,
            Predicate<T> test,
            int limit,
            Function<T, Object> cursor) {
        List<T> found = new ArrayList<>();
        for (String next = after; next != null && found.size() <= limit; ) {
            Page<T> page = pageAfter.apply(next);
            page.items().stream().filter(test).forEach(found::add);
            next = page.next();
        }
        return of(found, limit, cursor);
    }
}
