package dev.heddle.frontend.java;

import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.Heap;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.model.skeleton.AtomicSet;
import dev.heddle.model.skeleton.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** The atomic sets of a program, and the accesses of their locations. */
final class Accesses {
    private final Flow flow;
    private final Freshness freshness;
    private final HeapOwnership ownership;
    private final References references;
    private final SharedState state;
    private final List<AtomicSet> sets = new ArrayList<>();
    private final Set<AtomicSet.Cell> covered = new HashSet<>();
    private final Set<JavaThread> quietInitializers;

    Accesses(Flow flow, Freshness freshness, HeapOwnership ownership, References references, SharedState state) {
        this.flow = flow;
        this.state = state;
        this.freshness = freshness;
        this.ownership = ownership;
        this.references = references;
        quietInitializers =
                flow.threads().stream().filter(ownership::initializesQuietly).collect(Collectors.toSet());
        Classes classes = flow.classes();
        for (String type : flow.initializedClasses()) {
            if (fields(type).anyMatch(field -> field.owner().equals(type) && field.has(Opcodes.ACC_STATIC))) {
                Stream<String> subclasses =
                        flow.initializedClasses().stream().filter(other -> classes.isSubtype(other, type));
                Set<String> owners = Stream.concat(classes.supertypes(type).stream(), subclasses)
                        .collect(Collectors.toSet());
                sets.add(new AtomicSet("class " + type, AtomicSet.STATIC, true, owners, locations(type, null)));
            }
        }
        Map<String, Set<String>> unitOwners = new HashMap<>();
        for (HeapObject object : List.copyOf(flow.heap().objects())) {
            if (fields(object.type()).anyMatch(field -> !field.has(Opcodes.ACC_STATIC))
                    || state.inheritedBy(object).isPresent()) {
                sets.add(new AtomicSet(
                        object.type(),
                        object.id(),
                        object.isSingle(),
                        unitOwners.computeIfAbsent(object.type(), type -> Units.owners(classes, type)),
                        locations(object.type(), object)));
            }
        }
        sets.addAll(state.setsBeside(sets));
        sets.forEach(set -> set.locations().forEach(location -> covered.addAll(location.cells())));
    }

    List<AtomicSet> atomicSets() {
        return sets;
    }

    boolean isArrayInSet(HeapObject object) {
        return covered.contains(new AtomicSet.Cell(object.id(), Heap.ELEMENTS));
    }

    /** The access that a field or array instruction makes, if it can touch a location. */
    Optional<Operation> at(Spot spot) {
        int opcode = spot.opcode();
        boolean reads = opcode == Opcodes.GETFIELD
                || opcode == Opcodes.GETSTATIC
                || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD);
        Operation.Mode mode = reads ? Operation.Mode.READ : Operation.Mode.WRITE;
        if (spot.instruction() instanceof FieldInsnNode) {
            return flow.fieldAt(spot)
                    .flatMap(field -> field.has(Opcodes.ACC_STATIC)
                            ? access(spot, mode, Set.of(flow.heap().classObject(field.owner())), field.name(), -1)
                            : access(spot, mode, spot.objects(0), field.name(), 0));
        }
        return reads || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
                ? access(spot, mode, spot.objects(0), Heap.ELEMENTS, 0)
                : Optional.empty();
    }

    /** An access of a member of one of the objects, which are the given operand unless that is negative. */
    Optional<Operation> access(Spot spot, Operation.Mode mode, Set<HeapObject> objects, String member, int operand) {
        Set<AtomicSet.Cell> cells = objects.stream()
                .filter(object -> !isBeingInitialized(object, spot.thread()))
                .map(object -> new AtomicSet.Cell(object.id(), member))
                .collect(Collectors.toSet());
        if (Collections.disjoint(cells, covered)) {
            return Optional.empty();
        } else if (operand < 0) {
            return Optional.of(new Operation.Access(mode, cells, null, false));
        }
        boolean unpublished = freshness.isUnpublished(spot, operand);
        Operation.Holder holder = null;
        Spot load = member.equals(Heap.ELEMENTS) ? owningLoad(spot, operand) : null;
        if (load != null) {
            String field = fieldName(load);
            unpublished |=
                    freshness.isUnpublishedValue(spot, load.source(0)) && isOnlyReachedThrough(spot, operand, field);
            holder = references.holder(load, 0, spot, field + Heap.ELEMENTS);
        } else if (!member.equals(Heap.ELEMENTS)) {
            holder = references.holder(spot, operand, spot, member);
        }
        return Optional.of(new Operation.Access(mode, cells, holder, unpublished));
    }

    /** The read of the field by which an array is reached, if no other object can have that array in that field. */
    private @Nullable Spot owningLoad(Spot spot, int operand) {
        Spot maker = spot.maker(operand).orElse(null);
        if (maker == null || (maker.opcode() != Opcodes.GETFIELD && maker.opcode() != Opcodes.AALOAD)) {
            return null;
        }
        boolean row = maker.opcode() == Opcodes.AALOAD;
        String member = row ? Heap.ELEMENTS : fieldName(maker);
        // An array that is a row here and the whole array there would have two holders.
        boolean owned = spot.objects(operand).stream()
                .allMatch(array -> ownership.hasOneHolder(array, member)
                        && (row ? ownership.isOnlyHeldIn(array, member) : !ownership.isHeldIn(array, Heap.ELEMENTS)));
        return !owned ? null : row ? owningLoad(maker, 0) : maker;
    }

    private boolean isOnlyReachedThrough(Spot spot, int operand, String field) {
        Spot maker = spot.maker(operand).orElseThrow();
        return maker.opcode() == Opcodes.AALOAD
                ? isOnlyReachedThrough(maker, 0, field)
                : spot.objects(operand).stream().allMatch(array -> ownership.isOnlyHeldIn(array, field));
    }

    /** Other threads wait for a class's initializer before they use the class. */
    boolean isBeingInitialized(HeapObject object, JavaThread thread) {
        String type = thread.initializedClass();
        return type != null
                && (object.equals(flow.heap().classObject(type))
                        || (quietInitializers.contains(thread) && HeapOwnership.runsIn(object.site(), thread)));
    }

    String fieldName(Spot load) {
        return flow.fieldAt(load).map(Classes.Field::name).orElse(Heap.ELEMENTS);
    }

    private List<AtomicSet.Location> locations(String type, @Nullable HeapObject instance) {
        List<AtomicSet.Location> locations = new ArrayList<>();
        fields(type).forEach(field -> {
            boolean isolated = !field.has(Opcodes.ACC_STATIC);
            HeapObject holder = isolated ? instance : flow.heap().classObject(field.owner());
            if (holder != null) {
                Set<AtomicSet.Cell> own = Set.of(new AtomicSet.Cell(holder.id(), field.name()));
                locations.add(new AtomicSet.Location(field.name(), own, isolated, AtomicSet.Extent.ONE));
                Set<HeapObject> values = flow.heap().held(holder, field.name());
                Set<AtomicSet.Cell> elements = new HashSet<>();
                addArrays(values, field.node().desc, elements);
                if (!elements.isEmpty()) {
                    locations.add(new AtomicSet.Location(
                            field.name() + Heap.ELEMENTS, elements, isolated, AtomicSet.Extent.ELEMENTS));
                }
                state.behind(field.name(), values, isolated).ifPresent(locations::add);
            }
        });
        Optional.ofNullable(instance).flatMap(state::inheritedBy).ifPresent(locations::add);
        return locations;
    }

    private void addArrays(Set<HeapObject> objects, String declared, Set<AtomicSet.Cell> cells) {
        for (HeapObject object : objects) {
            boolean isArray = Classes.isArray(object.type()) || (object.isOpaque() && Classes.isArray(declared));
            if (isArray && cells.add(new AtomicSet.Cell(object.id(), Heap.ELEMENTS))) {
                String element = declared.substring(Classes.isArray(declared) ? 1 : 0);
                addArrays(flow.heap().held(object, Heap.ELEMENTS), element, cells);
            }
        }
    }

    private Stream<Classes.Field> fields(String type) {
        return flow.classes().fields(type).filter(field -> !field.has(Opcodes.ACC_SYNTHETIC));
    }
}
