package dev.heddle.engine.auto.steering;

import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.engine.auto.memory.ByObject;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bytes of one run that hold {@link Symbolic} values. */
final class ShadowMemory {
    private final ByObject<Map<Long, Stored>> objects = new ByObject<>();

    private record Stored(Symbolic value, long address, int bytes) {}

    void clear(Allocation object) {
        if (objects.get(object) != null) {
            objects.put(object, null);
        }
    }

    void store(Allocation object, long address, int bytes, @Nullable Symbolic value) {
        Map<Long, Stored> known = objects.get(object);
        if (known == null && value == null) {
            return;
        } else if (known == null) {
            known = new HashMap<>();
            objects.put(object, known);
        }
        Stored stored = value == null ? null : new Stored(value, address, bytes);
        for (long at = address; at < address + bytes; at++) {
            if (stored == null) {
                known.remove(at);
            } else {
                known.put(at, stored);
            }
        }
    }

    /** Null if the bytes are not all of one value that depends on inputs. */
    @Nullable
    Symbolic load(Allocation object, long address, ScalarType type) {
        Map<Long, Stored> known = objects.get(object);
        if (known == null) {
            return null;
        }
        for (long at = address; at < address + type.bytes(); at++) {
            Stored stored = known.get(at);
            if (stored != null && stored.value.isLoose()) {
                return stored.value;
            }
        }
        Stored first = known.get(address);
        if (first == null || address + type.bytes() > first.address + first.bytes) {
            return null;
        }
        Symbolic whole = first.value;
        Symbolic part = address == first.address
                ? whole
                : Symbolic.binary(
                        Operator.SHIFT_RIGHT,
                        whole,
                        Symbolic.constant(whole.type, Byte.SIZE * (address - first.address)));
        // Some of the bytes may have been overwritten.
        return type.wrap(part.value) == type.wrap(object.read(address, type.bytes(), 0)) ? part.as(type) : null;
    }
}
