package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Operand;
import dev.heddle.model.Position;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** An instruction in an activation. */
public record Spot(Activation activation, int index) {
    public Body body() {
        return activation.body();
    }

    public JavaThread thread() {
        return activation.thread();
    }

    public AbstractInsnNode instruction() {
        return body().instruction(index);
    }

    public int opcode() {
        return instruction().getOpcode();
    }

    public Position position() {
        return body().position(index);
    }

    public List<Operand> operands() {
        return body().operands(index);
    }

    /** The numbers of the values that an operand can be. */
    public Set<Integer> values(int operand) {
        return operands().get(operand).values();
    }

    /** What an operand can point to. */
    public Set<HeapObject> objects(int operand) {
        Set<HeapObject> objects = new LinkedHashSet<>();
        values(operand).forEach(value -> objects.addAll(activation.value(value).objects));
        return objects;
    }

    /** The one value that an operand is, or {@link Operand#NONE}. */
    public int source(int operand) {
        return body().source(operands().get(operand));
    }

    /** The one instruction that makes an operand. */
    public Optional<Spot> maker(int operand) {
        int maker = body().makerOf(source(operand));
        return maker < 0 ? Optional.empty() : Optional.of(at(maker));
    }

    /** What the instruction yields. */
    public Slot result() {
        return activation.value(body().valueOf(index));
    }

    /** Where a jump instruction goes. */
    public int jumpTarget() {
        return body().indexOf(((JumpInsnNode) instruction()).label);
    }

    /** Whether control can get from here to {@code goal} without passing {@code avoided}, all in one method. */
    public boolean leadsTo(Spot goal, Spot avoided) {
        return body().leads(index, other -> other == goal.index, avoided.index);
    }

    /** As {@link Body#isStraight}. */
    public boolean isStraightTo(Spot later) {
        return body().isStraight(index, later.index);
    }

    public Spot at(int other) {
        return new Spot(activation, other);
    }

    public Set<SpotEffect> effects() {
        return activation.effects.getOrDefault(index, Set.of());
    }

    public <E extends SpotEffect> Stream<E> effects(Class<E> kind) {
        return effects().stream().filter(kind::isInstance).map(kind::cast);
    }

    public boolean has(Class<? extends SpotEffect> kind) {
        return effects().stream().anyMatch(kind::isInstance);
    }

    /** The name of the method that the instruction calls, or empty. */
    public String calledName() {
        return instruction() instanceof MethodInsnNode call ? call.name : "";
    }

    public boolean inLoop() {
        return body().inLoop(index);
    }

    /** Whether a run can come here more than once, over all threads. */
    public boolean repeats() {
        return activation.repeats || inLoop();
    }

    void add(SpotEffect effect) {
        activation
                .effects
                .computeIfAbsent(index, unused -> new LinkedHashSet<>())
                .add(effect);
    }
}
