package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.ClassFile;
import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.model.skeleton.Operation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** The methods of {@code Object}, {@code System} and the like that need a model of their own. */
record CoreCall(Flow flow, Calls calls, Invocation call) {
    /** Applies the model, if there is one for this call. */
    boolean apply() {
        Spot spot = call.spot();
        Heap heap = flow.heap;
        switch (call.owner().startsWith("java/") ? call.label() : "") {
            case "System.exit", "Runtime.exit", "Runtime.halt" -> {
                spot.add(new SpotEffect.Halt());
                return true;
            }
            case "Object.getClass" ->
                heap.produce(
                        spot,
                        call.receivers().stream()
                                .map(object -> object.isOpaque()
                                        ? heap.opaque(null, "java/lang/Class")
                                        : heap.classObject(object.type()))
                                .toList());
            case "Object.clone" -> call.receivers().forEach(object -> copy(object, object.type()));
            case "Arrays.copyOf", "Arrays.copyOfRange" -> {
                if (call.indexOf("java/lang/Class") >= 0) {
                    return false;
                }
                call.arguments().get(0).forEach(array -> copy(array, array.type()));
            }
            case "System.arraycopy" -> {
                call.arguments().get(0).forEach(from -> {
                    spot.add(new SpotEffect.Touch(Operation.Mode.READ, from, Heap.ELEMENTS, call.operand(0)));
                    call.arguments()
                            .get(2)
                            .forEach(to ->
                                    heap.store(spot, to, Heap.ELEMENTS, -1, heap.load(spot, from, Heap.ELEMENTS)));
                });
                call.arguments()
                        .get(2)
                        .forEach(to -> spot.add(
                                new SpotEffect.Touch(Operation.Mode.WRITE, to, Heap.ELEMENTS, call.operand(2))));
            }
            case "Objects.requireNonNull" -> {
                if (call.indexOf("java/util/function/Supplier") >= 0) {
                    return false;
                }
                heap.produce(spot, call.arguments().get(0));
                spot.add(new SpotEffect.Keep(0));
            }
            case "Enum.valueOf",
                    "Class.getEnumConstants",
                    "EnumSet.allOf",
                    "EnumSet.range",
                    "EnumSet.complementOf",
                    "EnumSet.of",
                    "EnumSet.noneOf",
                    "EnumSet.copyOf" -> {
                new UnmodelledCall(flow, calls, call).knowing(enumConstants()).apply();
            }
            case "Object.hashCode", "Object.equals" -> {
                if (call.receivers().stream().anyMatch(HeapObject::isStandIn)) {
                    return false;
                }
            }
            case "Object.<init>",
                    "Object.notify",
                    "Object.notifyAll",
                    "Enum.<init>",
                    "Enum.ordinal",
                    "Enum.equals",
                    "Enum.hashCode",
                    "Enum.compareTo",
                    "Record.<init>",
                    "System.identityHashCode" -> {}
            default -> {
                return false;
            }
        }
        spot.add(new SpotEffect.Library());
        return true;
    }

    private void copy(HeapObject original, String type) {
        Spot spot = call.spot();
        HeapObject copy = original.isOpaque() ? flow.heap.opaque(spot, type) : flow.heap.allocated(spot, type);
        Stream<String> fields = flow.classes
                .fields(type)
                .filter(field -> !field.has(Opcodes.ACC_STATIC))
                .map(Classes.Field::name);
        Stream.concat(Stream.of(Heap.ELEMENTS), fields).forEach(member -> {
            spot.add(new SpotEffect.Touch(Operation.Mode.READ, original, member, call.operand(0)));
            flow.heap.store(spot, copy, member, -1, flow.heap.load(spot, original, member));
        });
        flow.heap.produce(spot, List.of(copy));
    }

    /** The library finds the constants of an enum from its class alone. */
    private Set<HeapObject> enumConstants() {
        Set<HeapObject> constants = new LinkedHashSet<>();
        for (ClassFile file : flow.classes.all()) {
            String type = file.node().name;
            if ("java/lang/Enum".equals(file.node().superName)) {
                flow.initialize(type);
                flow.classes
                        .fields(type)
                        .filter(field -> field.has(Opcodes.ACC_ENUM))
                        .forEach(field -> constants.addAll(
                                flow.heap.load(call.spot(), flow.heap.classObject(type), field.name())));
            }
        }
        return constants;
    }
}
