package dev.heddle.coordinator.store;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/**
 * Rows in the order of a positive number, fetched a page at a time.
 *
 * @param pageAfter gives the next rows with larger numbers, and none at the end
 */
record Rows<T>(LongFunction<List<T>> pageAfter, ToLongFunction<T> number) implements Iterable<T> {
    @Override
    public Iterator<T> iterator() {
        return new Iterator<>() {
            private Iterator<T> page = Collections.emptyIterator();
            private long last;

            @Override
            public boolean hasNext() {
                if (!page.hasNext()) {
                    page = pageAfter.apply(last).iterator();
                }
                return page.hasNext();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                T row = page.next();
                last = number.applyAsLong(row);
                return row;
            }
        };
    }
}
