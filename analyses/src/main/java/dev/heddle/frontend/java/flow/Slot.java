package dev.heddle.frontend.java.flow;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/** The objects that a value or a member of an object can be, and the instructions that depend on them. */
public final class Slot {
    final Set<HeapObject> objects = new LinkedHashSet<>();
    final Set<Spot> readers = new LinkedHashSet<>();

    public Set<HeapObject> objects() {
        return Collections.unmodifiableSet(objects);
    }

    public Stream<Spot> readers() {
        return readers.stream();
    }
}
