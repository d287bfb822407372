package dev.heddle.model.skeleton;

import java.util.List;
import java.util.Set;

/**
 * The locations that must change together: those of one isolated object with the static ones of its class, or the
 * static ones alone.
 *
 * @param name shared by the sets of all objects of a class
 * @param object where the isolated object is allocated, or {@link #STATIC}
 * @param single whether no run allocates two objects there
 * @param unitOwners the classes whose methods are its units of work by default
 */
public record AtomicSet(String name, int object, boolean single, Set<String> unitOwners, List<Location> locations) {
    public static final int STATIC = -1;

    /**
     * A field, or all elements of the arrays that a field holds.
     *
     * @param isolated whether it belongs to the isolated object
     */
    public record Location(String name, Set<Cell> cells, boolean isolated, Extent extent) {
        public boolean isInLibrary() {
            return extent == Extent.LIBRARY;
        }
    }

    /** How much a location stands for. */
    public enum Extent {
        /** One variable. */
        ONE,
        /** Array elements, which count as one variable. */
        ELEMENTS,
        /** Variables that cannot be told apart, so that a schedule on them shows nothing. */
        BLURRED,
        /** All the state inside some objects of a library. A pattern on it may be harmless, as a retry loop is. */
        LIBRARY
    }

    /** A member of an object. */
    public record Cell(int object, String member) {}
}
