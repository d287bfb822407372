package dev.heddle.system.memory;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.facts.Facts;
import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.Target;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Storage;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.MachineArithmetic;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives each global, each thread's copy of a thread-local and each allocation an address, and finds them again. */
public final class ObjectTable {
    private final Facts facts;
    private final AddressSpace addresses;
    private final Map<GlobalKey, MemoryObject> globals = new LinkedHashMap<>();
    private final Map<AllocationKey, MemoryObject> allocations = new HashMap<>();
    private final ListMultimap<AbstractObject, MemoryObject> instances = ArrayListMultimap.create();
    private final NavigableMap<BigInteger, MemoryObject> byAddress = new TreeMap<>();

    private record GlobalKey(int global, int thread) {}

    private record AllocationKey(int thread, ControlPoint control, long size) {}

    /** Where in an object an address can point. */
    public record Spots(MemoryObject object, Offsets offsets) {}

    /** A thread, with the routines that it may run. */
    public record Owner(int index, String name, List<Context> entries) {}

    public ObjectTable(Facts facts) {
        this.facts = facts;
        addresses = new AddressSpace(facts.program().dataModel());
    }

    public MemoryObject global(int index, Owner thread) {
        Global global = facts.program().globals().get(index);
        GlobalKey key = new GlobalKey(index, global.threadLocal() ? thread.index : 0);
        MemoryObject object = globals.get(key);
        if (object == null) {
            String name = (global.threadLocal() ? thread.name + "." : "") + global.name();
            object = add(name, global.size(), null, global.zeroed(), global.initializers(), key.thread());
            globals.put(key, object);
            for (Context entry : thread.entries) {
                instances.put(facts.pointsTo().global(index, entry.thread()), object);
            }
            for (Global.Initializer initializer : global.initializers()) {
                initializer.value().forEachNode(node -> {
                    if (node instanceof Expr.GlobalAddress pointee) {
                        global(pointee.global(), thread);
                    }
                });
            }
        }
        return object;
    }

    public MemoryObject allocatedAt(
            Owner thread, ControlPoint control, Instruction.Allocate allocate, Expression bytes) {
        if (bytes.isConstant() && !Interval.of(0, AddressSpace.MAX_OBJECT_SIZE).contains(bytes.number())) {
            throw new TooLargeException("it has an object of " + bytes + " bytes");
        }
        long size = bytes.isConstant() ? bytes.number().longValue() : MemoryObject.UNKNOWN_SIZE;
        return allocations.computeIfAbsent(new AllocationKey(thread.index, control, size), key -> {
            AbstractObject summary = facts.pointsTo().objectMadeAt(control.point());
            String name = allocate.storage() == Storage.HEAP
                    ? "heap(" + control.point().statement().position().line() + ")"
                    : thread.name + "." + summary.name();
            MemoryObject object = add(name, size, allocate.storage(), allocate.zeroed(), List.of(), key.thread());
            instances.put(summary, object);
            return object;
        });
    }

    /** Where {@code bytes} at an address of a statement can lie, given its value. */
    public List<Spots> spots(Point point, Expr address, Expression value, int bytes) {
        List<Spots> spots = new ArrayList<>();
        if (value.isConstant()) {
            Map.Entry<BigInteger, MemoryObject> below = byAddress.floorEntry(value.number());
            if (below != null) {
                long offset = value.number()
                        .subtract(below.getKey())
                        .min(BigInteger.valueOf(Long.MAX_VALUE / 2))
                        .longValue();
                addInside(spots, below.getValue(), Offsets.exactly(offset), bytes);
            }
            return spots;
        }
        for (Target target : facts.pointsTo().targets(point, address, bytes)) {
            instances.get(target.object()).forEach(object -> addInside(spots, object, target.offsets(), bytes));
        }
        return spots.stream().distinct().toList();
    }

    private static void addInside(List<Spots> spots, MemoryObject object, Offsets offsets, int bytes) {
        Offsets inside = object.size() == MemoryObject.UNKNOWN_SIZE ? offsets : offsets.within(object.size(), bytes);
        if (inside != null) {
            spots.add(new Spots(object, inside));
        }
    }

    private MemoryObject add(
            String name,
            long size,
            @Nullable Storage storage,
            boolean zeroed,
            List<Global.Initializer> initial,
            int thread) {
        int index = byAddress.size();
        Expression address = size == MemoryObject.UNKNOWN_SIZE
                ? Integers.times(MachineArithmetic.FAR_ADDRESS, Integers.of(index + 1L))
                : Integers.of(addresses
                        .reserve(size)
                        .orElseThrow(() -> new TooLargeException("its objects do not fit into memory")));
        MemoryObject object = new MemoryObject(index, name, address, size, storage, zeroed, initial, thread);
        byAddress.put(address.number(), object);
        return object;
    }
}
