package dev.heddle.engine.auto.memory;

import dev.heddle.model.Effect;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;

/** Each read sees the latest write. Only bytes that were never written leave it a choice. */
public final class SequentialConsistency implements Memory {
    public static final Model MODEL = (objects, cells, abstracts) -> new SequentialConsistency(objects, abstracts);

    private final Allocations objects;
    private final boolean abstracts;

    private SequentialConsistency(Allocations objects, boolean abstracts) {
        this.objects = objects;
        this.abstracts = abstracts;
    }

    @Override
    public int choices(int thread, long address, ScalarType type) {
        Allocation object = abstracts ? null : objects.find(address, type.bytes());
        return object == null || object.hasValue(address, type.bytes()) ? 1 : Memory.valuesOf(type);
    }

    @Override
    public long load(int thread, Effect effect, long address, int bytes, long choice, boolean used) {
        Allocation object = objects.live(address, bytes, Undefined.INVALID_ACCESS);
        long value = read(object, address, bytes, choice);
        if (used && !abstracts && !object.hasValue(address, bytes)) {
            object.write(address, bytes, value);
        }
        return value;
    }

    @Override
    public void store(int thread, Effect effect, long address, int bytes, long value) {
        Allocation object = objects.live(address, bytes, Undefined.INVALID_ACCESS);
        if (abstracts && value == OPAQUE) {
            object.forget(address, bytes);
        } else {
            object.write(address, bytes, value);
        }
    }

    @Override
    public long peek(int thread, long address, int bytes, long choice) {
        return read(objects.live(address, bytes, Undefined.INVALID_ACCESS), address, bytes, choice);
    }

    @Override
    public void update(int thread, long address, int bytes, long value, boolean writes) {
        store(thread, Effect.UPDATE, address, bytes, value);
    }

    @Override
    public void synchronize(int thread, Effect effect, long operand) {
        // Every thread has seen every write already.
    }

    private long read(Allocation object, long address, int bytes, long choice) {
        return abstracts && !object.hasValue(address, bytes) ? OPAQUE : object.read(address, bytes, choice);
    }
}
