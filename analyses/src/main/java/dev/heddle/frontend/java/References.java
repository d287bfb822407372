package dev.heddle.frontend.java;

import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.frontend.java.classes.Operand;
import dev.heddle.frontend.java.flow.Activation;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.Locks;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Names operands so that equal names are the same object, and with that, locks and the holders of locations. */
record References(Flow flow, HeapOwnership ownership) {
    /** A name of an operand, or of an object that it hangs on, and what that can be. */
    private record Link(Reference reference, Set<HeapObject> objects) {}

    /** The root for a local that has several values; it is redefined by each store. */
    static int localRoot(Body body, int slot) {
        return body.valueOf(body.size()) + slot;
    }

    /** The name of an operand of {@code spot} that is still valid at instruction {@code use}. */
    @Nullable
    Reference of(Spot spot, int operand, int use) {
        List<Link> chain = chain(spot, operand, use);
        return chain.isEmpty() ? null : chain.get(0).reference();
    }

    /** An operand of {@code spot} as the holder of a location that is accessed at {@code use}, if it has a name. */
    Operation.@Nullable Holder holder(Spot spot, int operand, Spot use, String location) {
        Reference object = of(spot, operand, use.index());
        return object == null ? null : new Operation.Holder(object, location);
    }

    LockUse monitorOfMethod(Activation activation) {
        Body body = activation.body();
        if (body.has(Opcodes.ACC_STATIC)) {
            Set<HeapObject> type = Set.of(flow.heap().classObject(body.owner()));
            return lock(LockUse.Kind.MONITOR, simpleName(body.owner()) + ".class", type, List.of());
        }
        Set<HeapObject> receivers = activation.value(0).objects();
        String label =
                body.has(Opcodes.ACC_SYNTHETIC) ? "the executor's one thread" : "this " + simpleName(body.owner());
        return lock(LockUse.Kind.MONITOR, label, receivers, List.of(new Link(new Reference(0, List.of()), receivers)));
    }

    /** The lock in the first operand of {@code spot}, as of instruction {@code use}. */
    LockUse lockAt(Spot spot, boolean monitor, int use) {
        Set<HeapObject> objects = spot.objects(0);
        return lock(monitor ? LockUse.Kind.MONITOR : kind(objects), label(spot), objects, chain(spot, 0, use));
    }

    private LockUse lock(LockUse.Kind kind, String label, Set<HeapObject> objects, List<Link> chain) {

        boolean modelled = objects.stream().allMatch(object -> switch (kind) {
            case MONITOR -> object.lock() == null;
            case MUTEX -> !object.isOpaque() && flow.classes().isSubtype(object.type(), Locks.REENTRANT);
            case READ, WRITE -> true;
        });
        String prefix = kind == LockUse.Kind.MONITOR ? "monitor " : "lock ";
        List<LockUse.Route> routes = new ArrayList<>();
        for (Link link : modelled ? chain : List.<Link>of()) {
            List<String> fields =
                    chain.get(0).reference().after(link.reference()).orElseThrow();
            Map<Integer, String> identities = new HashMap<>();
            link.objects()
                    .forEach(owner -> identities.put(
                            owner.id(), prefix + identity(follow(owner, fields)).orElse("isolated" + fields)));
            routes.add(new LockUse.Route(link.reference(), identities));
        }
        return new LockUse(
                kind,
                label,
                objects.stream()
                        .map(object -> object.isOpaque()
                                ? LockUse.ANY_OBJECT
                                : object.whole().id())
                        .collect(Collectors.toSet()),
                modelled ? identity(objects).map(name -> prefix + name).orElse(null) : null,
                chain.isEmpty() ? null : chain.get(0).reference(),
                routes);
    }

    private static LockUse.Kind kind(Set<HeapObject> objects) {
        Predicate<String> allAre = side -> !objects.isEmpty()
                && objects.stream()
                        .allMatch(
                                object -> object.lock() != null && object.type().equals(side));
        return allAre.test(Locks.READ)
                ? LockUse.Kind.READ
                : allAre.test(Locks.WRITE) ? LockUse.Kind.WRITE : LockUse.Kind.MUTEX;
    }

    private static Optional<String> identity(Set<HeapObject> objects) {
        List<HeapObject> locks =
                objects.stream().map(HeapObject::whole).distinct().toList();
        return HeapObject.areOne(locks)
                ? Optional.of(Integer.toString(locks.get(0).id()))
                : Optional.empty();
    }

    private Set<HeapObject> follow(HeapObject owner, List<String> fields) {
        Set<HeapObject> objects = Set.of(owner);
        for (String field : fields) {
            objects = objects.stream()
                    .flatMap(object -> flow.heap().held(object, field).stream())
                    .collect(Collectors.toSet());
        }
        return objects;
    }

    /** The operand first, then each object that it hangs on. Empty if it has no name. */
    private List<Link> chain(Spot spot, int operand, int use) {
        Body body = spot.body();
        Set<HeapObject> objects = spot.objects(operand);
        int source = spot.source(operand);
        if (source == Operand.NONE) {
            int load = spot.operands().get(operand).load();
            return load != Operand.NONE
                            && body.isStraight(load, use)
                            && body.instruction(load) instanceof VarInsnNode local
                            && !isStored(body, local.var, load, use)
                    ? List.of(new Link(new Reference(localRoot(body, local.var), List.of()), objects))
                    : List.of();
        }
        Spot maker = spot.maker(operand).orElse(null);
        if (maker != null
                && maker.calledName().matches("(read|write)Lock")
                && kind(objects) != LockUse.Kind.MUTEX
                && !maker.has(SpotEffect.Enter.class)) {
            return chain(maker, 0, use);
        }
        if (maker != null && maker.opcode() == Opcodes.GETFIELD) {
            Optional<Classes.Field> field = flow.fieldAt(maker).filter(ownership::isStable);
            List<Link> base = field.isPresent() ? chain(maker, 0, use) : List.of();
            if (!base.isEmpty()) {
                Link own = new Link(
                        base.get(0).reference().then(List.of(field.get().name())), objects);
                return Stream.concat(Stream.of(own), base.stream()).toList();
            }
        }
        return List.of(new Link(new Reference(source, List.of()), objects));
    }

    private static boolean isStored(Body body, int slot, int from, int to) {
        return IntStream.range(from, to)
                .anyMatch(index -> body.instruction(index) instanceof VarInsnNode store
                        && store.getOpcode() == Opcodes.ASTORE
                        && store.var == slot);
    }

    private static String label(Spot spot) {
        Spot maker = spot.maker(0).orElse(null);
        if (maker != null && maker.instruction() instanceof FieldInsnNode field) {
            return field.name;
        } else if (maker != null
                && maker.instruction() instanceof LdcInsnNode constant
                && constant.cst instanceof Type type) {
            return simpleName(type.getInternalName()) + ".class";
        } else if (maker != null
                && maker.calledName().endsWith("Lock")
                && !maker.operands().isEmpty()) {
            return label(maker) + "." + maker.calledName() + "()";
        }
        int load = spot.operands().get(0).load();
        Body body = spot.body();
        return Stream.ofNullable(load == Operand.NONE ? null : body.method().localVariables)
                .flatMap(List::stream)
                .filter(local -> local.index == ((VarInsnNode) body.instruction(load)).var
                        && body.indexOf(local.start) <= load
                        && load < body.indexOf(local.end))
                .map(local -> local.name.equals("this") ? "this " + simpleName(body.owner()) : local.name)
                .findFirst()
                .orElseGet(() -> spot.objects(0).stream()
                        .findFirst()
                        .map(object -> "the " + simpleName(object.type()))
                        .orElse("an object"));
    }

    private static String simpleName(String type) {
        String name = Classes.dotted(type);
        return name.matches(".*\\.\\d+") ? name : name.substring(name.lastIndexOf('.') + 1);
    }
}
