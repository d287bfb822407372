package dev.heddle.frontend.java;

import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.Guarding;
import dev.heddle.frontend.java.flow.Heap;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.model.Position;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Reference;
import dev.heddle.model.skeleton.Routine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Turns a library call's uses of {@link SharedState} into operations. An atomic use is one access. Any other is two,
 * between which another thread can come unless a lock keeps it out.
 *
 * @param calls gets the routines that stand for single calls; they are numbered after the activations
 */
record StateAccesses(
        Flow flow,
        SharedState state,
        Accesses accesses,
        References references,
        HeapOwnership ownership,
        Freshness freshness,
        List<Routine> calls) {
    private record Kind(int operand, boolean writes, boolean safe, boolean atomic) {}

    /** What a call does first. */
    List<Operation> at(Spot spot) {
        return operations(spot, state.usesAt(spot));
    }

    /** What it can do again between its callbacks, which may have started threads. */
    List<Operation> betweenCallbacks(Spot spot) {
        return operations(
                spot,
                state.usesAt(spot)
                        .filter(use ->
                                use.guarding() != Guarding.CONCURRENT && !(use.operand() == 0 && holdsMonitor(spot))));
    }

    private List<Operation> operations(Spot spot, Stream<SpotEffect.UseState> uses) {
        List<Operation> operations = new ArrayList<>();
        uses.filter(use -> !accesses.isBeingInitialized(use.object(), spot.thread()))
                .collect(Collectors.groupingBy(
                        StateAccesses::kindOf,
                        LinkedHashMap::new,
                        Collectors.mapping(SpotEffect.UseState::object, Collectors.toSet())))
                .forEach((kind, objects) -> operations.addAll(operations(spot, kind, objects)));
        return operations;
    }

    private static Kind kindOf(SpotEffect.UseState use) {
        boolean safe = use.guarding() == Guarding.CONCURRENT;
        return new Kind(use.operand(), use.writes(), safe, safe && use.atomic());
    }

    private List<Operation> operations(Spot spot, Kind kind, Set<HeapObject> objects) {
        Spot load = kind.operand() < 0 ? null : owningLoad(spot, kind.operand(), objects);
        Operation.Access access = new Operation.Access(
                kind.writes() ? Operation.Mode.UPDATE : Operation.Mode.READ,
                objects.stream().map(SharedState::cell).collect(Collectors.toSet()),
                holder(spot, kind.operand(), load, objects),
                isUnpublished(spot, kind.operand(), load, objects));
        if (kind.safe()) {
            return kind.atomic() ? List.of(access) : List.of(access, access);
        } else if (kind.operand() != 0 || !holdsMonitor(spot)) {
            return List.of(asUnit(spot, access));
        }
        LockUse monitor = references.lockAt(spot, true, spot.index());
        return List.of(new Operation.Acquire(monitor), asUnit(spot, access), new Operation.Release(monitor, true));
    }

    private Operation asUnit(Spot spot, Operation.Access access) {
        Operation.Holder holder = access.holder();
        Operation inside = new Operation.Access(
                access.mode(),
                access.cells(),
                holder == null ? null : new Operation.Holder(new Reference(0, List.of()), holder.location()),
                access.unpublished());
        Position position = spot.position();
        calls.add(new Routine(
                "a call of the JDK",
                SharedState.CALLS,
                Routine.Standing.UNIT_OF_OWNER,
                List.of(
                        new Routine.Node(inside, position, List.of(1)),
                        new Routine.Node(inside, position, List.of(2)),
                        new Routine.Node(new Operation.Exit(false), position, List.of()))));
        return new Operation.Call(
                List.of(flow.activations().size() + calls.size() - 1),
                holder == null ? Map.of() : Map.of(0, holder.object()),
                List.of());
    }

    private boolean holdsMonitor(Spot spot) {
        return spot.opcode() != Opcodes.INVOKESTATIC && spot.objects(0).stream().allMatch(flow::holdsMonitorInCalls);
    }

    private Operation.@Nullable Holder holder(Spot spot, int operand, @Nullable Spot load, Set<HeapObject> objects) {
        if (load != null) {
            return references.holder(load, 0, spot, accesses.fieldName(load) + SharedState.MEMBER);
        }
        HeapObject first = objects.iterator().next();
        return operand >= 0
                        && !first.isOpaque()
                        && objects.size() == 1
                        && spot.objects(operand).equals(objects)
                ? references.holder(spot, operand, spot, state.nameOf(first))
                : null;
    }

    private boolean isUnpublished(Spot spot, int operand, @Nullable Spot load, Set<HeapObject> objects) {
        if (operand < 0
                || !spot.objects(operand).containsAll(objects)
                || objects.stream().anyMatch(flow.heap()::isView)) {
            return false;
        }
        return freshness.isUnpublished(spot, operand)
                || (load != null
                        && freshness.isUnpublishedValue(spot, load.source(0))
                        && objects.stream()
                                .allMatch(object -> ownership.isOnlyHeldIn(object, accesses.fieldName(load))));
    }

    /** The read of the field by which the objects are reached, if no other object can have them in that field. */
    private @Nullable Spot owningLoad(Spot spot, int operand, Set<HeapObject> objects) {
        Spot maker = spot.maker(operand).orElse(null);
        if (maker == null) {
            return null;
        } else if (maker.opcode() != Opcodes.GETFIELD) {
            // An iterator or another view that a call has just made belongs to whoever owns the call's receiver.
            boolean isViewOfReceiver = maker.operands().size() == 1
                    && !maker.has(SpotEffect.Enter.class)
                    && spot.objects(operand).stream()
                            .allMatch(view ->
                                    maker.equals(view.site()) && flow.heap().isView(view) && !objects.contains(view));
            return isViewOfReceiver ? owningLoad(maker, 0, objects) : null;
        }
        String field = accesses.fieldName(maker);
        boolean owned = spot.objects(operand).stream()
                .allMatch(object -> ownership.hasOneHolder(object, field)
                        && !ownership.isHeldIn(object, Heap.ELEMENTS)
                        && flow.heap().held(object, Heap.BACKING).stream()
                                .allMatch(inner -> !flow.heap().isView(inner)
                                        && ownership.hasOneHolder(inner, Heap.BACKING)
                                        && ownership.isOnlyHeldIn(inner, Heap.BACKING)));
        return owned ? maker : null;
    }
}
