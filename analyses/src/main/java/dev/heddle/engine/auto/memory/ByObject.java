package dev.heddle.engine.auto.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an analysis has noted about each object of one machine. */
public final class ByObject<T> {
    private final List<@Nullable T> notes = new ArrayList<>();

    public @Nullable T get(Allocation object) {
        return object.number < notes.size() ? notes.get(object.number) : null;
    }

    public void put(Allocation object, @Nullable T note) {
        while (notes.size() <= object.number) {
            notes.add(null);
        }
        notes.set(object.number, note);
    }
}
