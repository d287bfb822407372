package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A call on its way to a method.
 *
 * @param arguments what each parameter can be, the receiver first if there is one
 * @param direct whether they are the operands of the instruction
 */
record Invocation(
        Heap heap,
        Spot spot,
        String owner,
        String name,
        String descriptor,
        boolean hasReceiver,
        List<Set<HeapObject>> arguments,
        boolean direct) {
    Invocation on(String implementer, Set<HeapObject> receivers) {
        List<Set<HeapObject>> narrowed = new ArrayList<>(arguments);
        if (hasReceiver) {
            narrowed.set(0, receivers);
        }
        return new Invocation(heap, spot, implementer, name, descriptor, hasReceiver, narrowed, direct);
    }

    Set<HeapObject> receivers() {
        return hasReceiver ? arguments.get(0) : Set.of();
    }

    boolean isReceiver(int index) {
        return hasReceiver && index == 0;
    }

    Set<HeapObject> argument(int index) {
        return arguments.get(index);
    }

    Type parameter(int index) {
        return isReceiver(index)
                ? Type.getObjectType(owner)
                : Type.getArgumentTypes(descriptor)[hasReceiver ? index - 1 : index];
    }

    /** The index of the first parameter of a type, or -1. */
    int indexOf(String type) {
        return IntStream.range(hasReceiver ? 1 : 0, arguments.size())
                .filter(index -> parameter(index).equals(Type.getObjectType(type)))
                .findFirst()
                .orElse(-1);
    }

    Type result() {
        return Type.getReturnType(descriptor);
    }

    boolean dropsResult() {
        return direct
                && spot.index() + 1 < spot.body().size()
                && spot.at(spot.index() + 1).opcode() == Opcodes.POP;
    }

    boolean isConstructor() {
        return name.equals("<init>");
    }

    /** The operand that a parameter is, or -1. */
    int operand(int parameter) {
        return direct ? parameter : -1;
    }

    String label() {
        return Classes.dotted(owner.substring(owner.lastIndexOf('/') + 1)) + "." + name;
    }

    void add(SpotEffect effect) {
        spot.add(effect);
    }

    void produce(Collection<HeapObject> results) {
        heap.produce(spot, results);
    }

    Set<HeapObject> load(HeapObject object, String member) {
        return heap.load(spot, object, member);
    }

    /** Writes a member inside the library. */
    void store(HeapObject object, String member, Collection<HeapObject> values) {
        heap.store(spot, object, member, -1, values);
    }
}
