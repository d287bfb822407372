package dev.heddle.facts.pointers;

import dev.heddle.model.ScalarType;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Everything that is ever stored in one abstract object. */
final class Contents {
    private final Map<Place, GrowingValue> stored = new LinkedHashMap<>();
    private final Map<Place, Value> initial = new LinkedHashMap<>();
    private final boolean zeroed;
    private long size;

    /** The contexts to analyse again when the contents grow. */
    final BitSet readers = new BitSet();

    /** How many bytes at the start only atomic accesses reach. */
    int header;

    private record Place(Offsets offsets, int bytes) {}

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
        initial.put(new Place(Offsets.exactly(offset), bytes), value);
    }

    boolean store(Offsets offsets, int bytes, Value value) {
        return stored.computeIfAbsent(new Place(offsets, bytes), unused -> new GrowingValue())
                .add(value);
    }

    Value load(Offsets offsets, ScalarType type) {
        Place read = new Place(offsets, type.bytes());
        Value result = initial.get(read);
        if (result == null) {
            result = zeroed ? Value.of(0) : Value.ANY_NUMBER;
            for (Map.Entry<Place, Value> entry : initial.entrySet()) {
                result = result.join(seen(read, entry.getKey(), entry.getValue()));
            }
        }
        for (Map.Entry<Place, GrowingValue> entry : stored.entrySet()) {
            result = result.join(seen(read, entry.getKey(), entry.getValue().value()));
        }
        return result.convert(type);
    }

    Stream<AbstractObject> pointees() {
        return Stream.concat(initial.values().stream(), stored.values().stream().map(GrowingValue::value))
                .flatMap(value -> value.targets().keySet().stream());
    }

    /** A part of an address still counts as that address, so that pointers survive being copied byte by byte. */
    private static Value seen(Place read, Place written, Value value) {
        if (!read.offsets().overlaps(read.bytes(), written.offsets(), written.bytes())) {
            return Value.NOTHING;
        }
        boolean whole =
                read.bytes() == written.bytes() && read.offsets().neverStraddles(written.offsets(), read.bytes());
        return whole ? value : value.inPieces();
    }
}
