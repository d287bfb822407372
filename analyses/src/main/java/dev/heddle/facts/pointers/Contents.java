package dev.heddle.facts.pointers;

import dev.heddle.facts.pointers.PlaceIndex.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Everything that is ever stored in one abstract object. */
final class Contents {
    private final PlaceIndex<GrowingValue> stored = new PlaceIndex<>();
    private final PlaceIndex<Value> initial = new PlaceIndex<>();
    private final PlaceIndex<Set<Point>> readers = new PlaceIndex<>();
    private final boolean zeroed;
    private long size;

    /** The accesses to analyse again if the object turns out larger: they may not have fitted before. */
    final Set<Point> accesses = new HashSet<>();

    /** How many bytes at the start only atomic accesses reach. */
    int header;

    Contents(long size, boolean zeroed) {
        this.size = size;
        this.zeroed = zeroed;
    }

    /** The most bytes that it can have. */
    long size() {
        return size;
    }

    boolean growTo(long bytes) {
        long before = size;
        size = Math.max(size, bytes);
        return size != before;
    }

    void initialize(long offset, int bytes, Value value) {
        initial.at(new Place(Offsets.exactly(offset), bytes), () -> value);
    }

    /** Hands the loads that may now see more to {@code stale}. */
    void store(Place written, Value value, Consumer<Point> stale) {
        if (stored.at(written, GrowingValue::new).add(value)) {
            readers.forEachOverlapping(written, (place, loads) -> loads.forEach(stale));
        }
    }

    Value load(Point reader, Place read) {
        readers.at(read, () -> new HashSet<>(4)).add(reader);
        List<Value> values = new ArrayList<>();
        if (initial.get(read) == null) {
            values.add(zeroed ? Value.of(0) : Value.ANY_NUMBER);
        }
        initial.forEachOverlapping(read, (place, value) -> values.add(seen(read, place, value)));
        stored.forEachOverlapping(read, (place, value) -> values.add(seen(read, place, value.value())));
        return values.stream().reduce(Value.NOTHING, Value::join);
    }

    Stream<AbstractObject> pointees() {
        return Stream.concat(initial.values().stream(), stored.values().stream().map(GrowingValue::value))
                .flatMap(value -> value.objects().stream());
    }

    /** A part of an address still counts as that address, so that pointers survive being copied byte by byte. */
    private static Value seen(Place read, Place written, Value value) {
        boolean whole =
                read.bytes() == written.bytes() && read.offsets().neverStraddles(written.offsets(), read.bytes());
        return whole ? value : value.inPieces();
    }
}
