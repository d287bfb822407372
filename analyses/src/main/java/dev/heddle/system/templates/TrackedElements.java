package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import dev.heddle.system.memory.Element;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One cell for each array of any size: of the element at the watched index, or of the one accessed last. */
final class TrackedElements {
    private final Vocabulary vocabulary;
    private final Places places;
    private final Map<Element, Slot> slots = new LinkedHashMap<>();

    /** Without {@code filled} the index never changes; with it, the cell means nothing while that is 0. */
    private record Slot(
            TrackedCell cell, Variable index, @Nullable Variable filled) {}

    TrackedElements(Vocabulary vocabulary, Detail detail) {
        this.vocabulary = vocabulary;
        places = vocabulary.places;
        Map<Element, ScalarType> types = new LinkedHashMap<>();
        vocabulary.pointsTo.points().forEach(point -> {
            if (detail != Detail.SMALL_ARRAYS && point.instruction() instanceof Instruction.MemoryAccess access) {
                Optional.ofNullable(places.elementAt(point, access))
                        .ifPresent(use -> types.merge(use.element(), access.type(), TrackedCell::wider));
            }
        });
        types.forEach((element, type) -> slots.put(element, newSlot(element.object(), type, detail)));
    }

    /** The variables that can be set to 0 at any time, at the price of forgetting an element. */
    Set<Variable> reminders() {
        return slots.values().stream()
                .map(Slot::filled)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** If the access is of an array with a watched element, its index. */
    @Nullable
    Expression watchedIndexAt(Point point, Instruction.MemoryAccess access) {
        Element.Use use = places.elementAt(point, access);
        Slot slot = use == null ? null : slots.get(use.element());
        return use == null || slot == null || slot.filled != null ? null : vocabulary.value(point, use.index());
    }

    /** The value that a read gets. Adds to the updates what is remembered of it. */
    Expression read(
            Point point, Instruction.MemoryAccess access, Expression otherwise, Map<Variable, Expression> updates) {
        Element.Use use = places.elementAt(point, access);
        Slot slot = use == null ? null : slots.get(use.element());
        if (use == null || slot == null) {
            return otherwise;
        }
        Expression index = vocabulary.value(point, use.index());
        Expression hit = Logic.and(
                Logic.equal(index, slot.index.value()),
                slot.filled == null ? Logic.TRUE : Logic.nonZero(slot.filled.value()));
        Expression value = Integers.choose(hit, slot.cell.as(access.type()), otherwise);
        boolean whole =
                slot.filled != null && access.type().bits() == slot.cell.type().bits();
        updates.putAll(whole ? stored(slot, index, value, access.type()) : Map.of());
        return value;
    }

    Map<Variable, Expression> write(Point point, Instruction.MemoryAccess access, Expression value) {
        Map<Variable, Expression> updates = new HashMap<>();
        for (Target target : vocabulary.pointsTo.accessed(point)) {
            slots.forEach((element, slot) -> {
                if (element.object().equals(target.object())
                        && element.overlaps(target.offsets(), access.type().bytes())) {
                    updates.putAll(reset(slot, false));
                }
            });
        }
        Element.Use use = places.elementAt(point, access);
        Slot slot = use == null ? null : slots.get(use.element());
        if (use != null && slot != null) {
            updates.putAll(stored(slot, vocabulary.value(point, use.index()), value, access.type()));
        }
        return updates;
    }

    Map<Variable, Expression> allocate(AbstractObject object, boolean zeroed) {
        Map<Variable, Expression> updates = new HashMap<>();
        slots.forEach(
                (element, slot) -> updates.putAll(element.object().equals(object) ? reset(slot, zeroed) : Map.of()));
        return updates;
    }

    private static Map<Variable, Expression> stored(Slot slot, Expression index, Expression value, ScalarType type) {
        TrackedCell cell = slot.cell;
        return slot.filled == null
                ? Map.of(cell.variable(), cell.after(Logic.equal(index, slot.index.value()), value, type))
                : Map.of(
                        cell.variable(),
                        cell.after(Logic.TRUE, value, type),
                        slot.index,
                        index,
                        slot.filled,
                        Integers.ONE);
    }

    private static Map<Variable, Expression> reset(Slot slot, boolean zeroed) {
        return slot.filled == null
                ? Map.of(slot.cell.variable(), slot.cell.fresh(zeroed))
                : Map.of(slot.filled, Integers.ZERO);
    }

    private Slot newSlot(AbstractObject array, ScalarType type, Detail detail) {
        Global global = places.globalOf(array);
        boolean zeroed =
                global == null || (global.zeroed() && global.initializers().isEmpty());
        TrackedCell cell =
                vocabulary.cell(array, "[]", type, zeroed ? Integers.ZERO : vocabulary.arithmetic.anyValue(type));
        if (detail == Detail.WATCHED_ELEMENT) {
            return new Slot(cell, vocabulary.watchedIndex, null);
        }
        boolean shared = vocabulary.pointsTo.escapes(array);
        return new Slot(
                cell,
                vocabulary.variable("index(" + array.name() + ")", Vocabulary.UNBOUNDED, shared),
                vocabulary.variable("filled(" + array.name() + ")", Interval.TRUTH, shared));
    }
}
