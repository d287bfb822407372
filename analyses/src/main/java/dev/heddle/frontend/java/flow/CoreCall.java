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
record CoreCall(Flow flow, Invocation call) {
    /** Applies the model, if there is one for this call. */
    boolean apply() {
        switch (call.owner().startsWith("java/") ? call.label() : "") {
            case "System.exit", "Runtime.exit", "Runtime.halt" -> {
                call.add(new SpotEffect.Halt());
                return true;
            }
            case "Object.getClass" ->
                call.produce(call.receivers().stream()
                        .map(object -> object.isOpaque()
                                ? flow.heap.opaque(null, "java/lang/Class")
                                : flow.heap.classObject(object.type()))
                        .toList());
            case "Object.clone" -> call.receivers().forEach(this::copy);
            case "Arrays.copyOf", "Arrays.copyOfRange" -> {
                if (call.indexOf("java/lang/Class") >= 0) {
                    return false;
                }
                call.argument(0).forEach(this::copy);
            }
            case "System.arraycopy" -> {
                for (HeapObject from : call.argument(0)) {
                    call.add(new SpotEffect.Touch(Operation.Mode.READ, from, Heap.ELEMENTS, call.operand(0)));
                    call.argument(2).forEach(to -> call.store(to, Heap.ELEMENTS, call.load(from, Heap.ELEMENTS)));
                }
                for (HeapObject to : call.argument(2)) {
                    call.add(new SpotEffect.Touch(Operation.Mode.WRITE, to, Heap.ELEMENTS, call.operand(2)));
                }
            }
            case "Objects.requireNonNull" -> {
                if (call.indexOf("java/util/function/Supplier") >= 0) {
                    return false;
                }
                call.produce(call.argument(0));
                call.add(new SpotEffect.Keep(0));
            }
            case "Enum.valueOf",
                    "Class.getEnumConstants",
                    "EnumSet.allOf",
                    "EnumSet.range",
                    "EnumSet.complementOf",
                    "EnumSet.of",
                    "EnumSet.noneOf",
                    "EnumSet.copyOf" -> {
                new UnmodelledCall(flow, call).knowing(enumConstants()).apply();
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
        call.add(new SpotEffect.Library());
        return true;
    }

    private void copy(HeapObject original) {
        Spot spot = call.spot();
        String type = original.type();
        HeapObject copy = original.isOpaque() ? flow.heap.opaque(spot, type) : flow.heap.allocated(spot, type);
        Stream<String> fields = flow.classes
                .fields(type)
                .filter(field -> !field.has(Opcodes.ACC_STATIC))
                .map(Classes.Field::name);
        Stream.concat(Stream.of(Heap.ELEMENTS), fields).forEach(member -> {
            call.add(new SpotEffect.Touch(Operation.Mode.READ, original, member, call.operand(0)));
            call.store(copy, member, call.load(original, member));
        });
        call.produce(List.of(copy));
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
                        .forEach(field -> constants.addAll(call.load(flow.heap.classObject(type), field.name())));
            }
        }
        return constants;
    }
}
