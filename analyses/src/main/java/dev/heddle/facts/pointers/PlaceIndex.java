package dev.heddle.facts.pointers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a value for each of some places in one object, and finds those that an access can meet without trying all. */
public final class PlaceIndex<T> {
    private final Map<Place, T> values = new LinkedHashMap<>(2);
    private final NavigableMap<Long, List<Place>> fixed = new TreeMap<>();
    private final List<Place> others = new ArrayList<>();

    /** So many bytes from one of the offsets. */
    public record Place(Offsets offsets, long bytes) {
        public boolean overlaps(Place other) {
            return offsets.overlaps(bytes, other.offsets, other.bytes);
        }
    }

    public @Nullable T get(Place place) {
        return values.get(place);
    }

    public T at(Place place, Supplier<T> first) {
        return values.computeIfAbsent(place, unused -> {
            (place.offsets.isExact() && place.bytes <= Long.BYTES
                            ? fixed.computeIfAbsent(place.offsets.low(), offset -> new ArrayList<>(1))
                            : others)
                    .add(place);
            return first.get();
        });
    }

    public void forEachOverlapping(Place access, BiConsumer<Place, T> action) {
        Consumer<Place> visit = place -> {
            if (place.overlaps(access)) {
                action.accept(place, Objects.requireNonNull(values.get(place)));
            }
        };
        fixed.subMap(access.offsets.low() - Long.BYTES, access.offsets.high() + access.bytes)
                .values()
                .forEach(places -> places.forEach(visit));
        others.forEach(visit);
    }

    public Collection<T> values() {
        return Collections.unmodifiableCollection(values.values());
    }
}
