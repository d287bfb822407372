package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The objects of a program and what their members can hold, for all times at once. */
public final class Heap {
    /** The member that stands for an array's elements, and for all that an object of the library holds. */
    public static final String ELEMENTS = "[]";

    /** The member of a view, an iterator or a wrapper that holds the objects whose state it works on. */
    public static final String BACKING = "backing";

    /** The member that is not empty in a map that a lookup reorders. */
    static final String ACCESS_ORDER = "access order";

    /** A member of an object. A static field is one of the class object. */
    public record Member(HeapObject object, String name) {}

    /** A place that writes a member, with the given operand or, if that is negative, inside the library. */
    public record Store(Spot spot, Member member, int operand) {}

    private record Name(@Nullable Spot site, String type, String detail) {}

    private final Classes classes;
    private final Map<String, Boolean> valueTypes = new HashMap<>();
    private final Map<Name, HeapObject> objects = new LinkedHashMap<>();
    private final Map<Member, Slot> members = new LinkedHashMap<>();
    private final Map<Store, Set<HeapObject>> stores = new LinkedHashMap<>();

    /** The instructions that have to be looked at again. */
    final Set<Spot> stale = new LinkedHashSet<>();

    Heap(Classes classes) {
        this.classes = classes;
    }

    public Collection<HeapObject> objects() {
        return objects.values();
    }

    public Map<Member, Slot> members() {
        return Collections.unmodifiableMap(members);
    }

    /** The objects that each store can write. */
    public Map<Store, Set<HeapObject>> stores() {
        return Collections.unmodifiableMap(stores);
    }

    public Set<HeapObject> held(HeapObject object, String member) {
        Slot slot = members.get(new Member(object, member));
        return slot == null ? Set.of() : slot.objects();
    }

    /** Whether it works on the state of other objects, as an iterator or a wrapper does. */
    public boolean isView(HeapObject object) {
        return !held(object, BACKING).isEmpty();
    }

    public HeapObject classObject(String type) {
        return object(null, "java/lang/Class", type, HeapObject.Nature.NEW, null);
    }

    /** Whether the object can be an instance of a type. The library makes none of the program's classes. */
    public boolean mayBe(HeapObject object, String type) {
        if (classes.isSubtype(object.type(), type)
                || classes.missing(object.type()).isPresent()) {
            return true;
        } else if (!object.isOpaque() || classes.isOwn(type)) {
            return false;
        } else if (Classes.isArray(type) || Classes.isArray(object.type())) {
            return Classes.isArray(type) && (Classes.isArray(object.type()) || classes.isSubtype(type, object.type()));
        }
        return classes.isSubtype(type, object.type())
                || classes.isLibraryInterface(type)
                || classes.isLibraryInterface(object.type());
    }

    HeapObject object(
            @Nullable Spot site, String type, String detail, HeapObject.Nature nature, @Nullable HeapObject lock) {
        return objects.computeIfAbsent(
                new Name(site, type, detail), unused -> new HeapObject(objects.size(), type, nature, site, lock));
    }

    boolean isValue(String type) {
        return valueTypes.computeIfAbsent(type, LibraryTraits::isValue);
    }

    HeapObject allocated(Spot site, String type) {
        return object(site, type, "new", HeapObject.Nature.NEW, null);
    }

    /** Values that hold nothing need no object for each place. */
    HeapObject opaque(@Nullable Spot site, String type) {
        return object(isValue(type) ? null : site, type, "opaque", HeapObject.Nature.OPAQUE, null);
    }

    Set<HeapObject> only(Collection<HeapObject> candidates, Type type) {
        return candidates.stream()
                .filter(object -> Classes.isReference(type) && mayBe(object, type.getInternalName()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Set<HeapObject> read(Spot reader, Slot slot) {
        slot.readers.add(reader);
        return new LinkedHashSet<>(slot.objects);
    }

    Set<HeapObject> operand(Spot spot, int operand) {
        spot.values(operand)
                .forEach(value -> spot.activation().value(value).readers.add(spot));
        return spot.objects(operand);
    }

    Set<HeapObject> load(Spot reader, HeapObject object, String member) {
        return read(reader, slot(new Member(object, member)));
    }

    void store(Spot spot, HeapObject object, String member, int operand, Collection<HeapObject> values) {
        Member written = new Member(object, member);
        stores.computeIfAbsent(new Store(spot, written, operand), unused -> new LinkedHashSet<>())
                .addAll(values);
        add(slot(written), values);
    }

    /** Adds to what an instruction yields. */
    void produce(Spot spot, Collection<HeapObject> values) {
        add(spot.result(), values);
    }

    /** Lets an instruction yield an object that it allocates. */
    HeapObject produceNew(Spot spot, String type) {
        HeapObject made = allocated(spot, type);
        produce(spot, List.of(made));
        return made;
    }

    void add(Slot slot, Collection<HeapObject> values) {
        if (slot.objects.addAll(values)) {
            stale.addAll(slot.readers);
        }
    }

    Slot slot(Member member) {
        return members.computeIfAbsent(member, unused -> new Slot());
    }

    /** Sends exceptions to the handlers that can catch them, or on to the caller. */
    void raise(Spot spot, Collection<HeapObject> exceptions) {
        exceptions.forEach(exception -> raise(spot, exception));
    }

    void raise(Spot spot, HeapObject exception) {
        for (TryCatchBlockNode block : spot.body().handlers(spot.index())) {
            if (block.type == null || mayBe(exception, block.type)) {
                int handler = spot.body().indexOf(block.handler);
                spot.add(new SpotEffect.Throw(handler));
                produce(spot.at(handler), List.of(exception));
                if (block.type == null || classes.isSubtype(exception.type(), block.type)) {
                    return;
                }
            }
        }
        spot.add(new SpotEffect.Throw(SpotEffect.Throw.CALLER));
        add(spot.activation().thrown, List.of(exception));
    }
}
