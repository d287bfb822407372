package dev.heddle.facts.pointers;

import dev.heddle.facts.pointers.PlaceIndex.Place;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Everything that is ever stored in one abstract object. */
final class Contents {
    private final PlaceIndex<GrowingValue> stored = new PlaceIndex<>();
    private final PlaceIndex<Value> initial = new PlaceIndex<>();
    private final PlaceIndex<View> views = new PlaceIndex<>();
    private final IntConsumer work;
    private final boolean zeroed;
    private long size;

    /** The accesses to analyse again if the object turns out larger: they may not have fitted before. */
    final Set<Point> accesses = new HashSet<>();

    /** How many bytes at the start only atomic accesses reach. */
    int header;

    /** What the loads of one place see. It is kept up with the stores, since far more loads are analysed. */
    private static final class View {
        private final Set<Point> readers = new HashSet<>(4);
        private Value value = Value.NOTHING;
    }

    Contents(long size, boolean zeroed, IntConsumer work) {
        this.work = work;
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

    /** Hands the loads that now see more to {@code stale}. */
    void store(Place written, Value value, UnaryOperator<Value> cover, Consumer<Point> stale) {
        GrowingValue sum = stored.at(written, GrowingValue::new);
        if (sum.add(value, cover)) {
            views.forEachOverlapping(written, (read, view) -> {
                if (see(view, seen(read, written, sum.value()))) {
                    view.readers.forEach(stale);
                }
            });
        }
    }

    Value load(Point reader, Place read) {
        View view = views.at(read, () -> viewOf(read));
        view.readers.add(reader);
        return view.value;
    }

    private View viewOf(Place read) {
        View view = new View();
        if (initial.get(read) == null) {
            view.value = zeroed ? Value.of(0) : Value.ANY_NUMBER;
        }
        initial.forEachOverlapping(read, (place, value) -> see(view, seen(read, place, value)));
        stored.forEachOverlapping(read, (place, value) -> see(view, seen(read, place, value.value())));
        return view;
    }

    /** Says whether the view has grown. */
    private boolean see(View view, Value more) {
        Value before = view.value;
        view.value = before.join(more);
        work.accept(1 + more.targets().size());
        return !view.value.equals(before);
    }

    Stream<Value> values() {
        return Stream.concat(initial.values().stream(), stored.values().stream().map(GrowingValue::value));
    }

    Stream<AbstractObject> pointees() {
        return values().flatMap(value -> value.objects().stream());
    }

    /** A part of an address still counts as that address, so that pointers survive being copied byte by byte. */
    private static Value seen(Place read, Place written, Value value) {
        boolean whole =
                read.bytes() == written.bytes() && read.offsets().neverStraddles(written.offsets(), read.bytes());
        return whole ? value : value.inPieces();
    }
}
