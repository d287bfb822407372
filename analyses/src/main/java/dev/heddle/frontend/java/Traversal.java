package dev.heddle.frontend.java;

import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.frontend.java.classes.Operand;
import dev.heddle.frontend.java.flow.Activation;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.Heap;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.Spot;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A loop that takes every element of one array or list in turn.
 *
 * @param test the branch that leaves the loop once all have been taken
 * @param container surely one object
 */
record Traversal(Spot test, HeapObject container) {
    private static final Set<String> LISTS = Set.of(
            "java/util/ArrayList",
            "java/util/LinkedList",
            "java/util/Vector",
            "java/util/ArrayDeque",
            "java/util/concurrent/CopyOnWriteArrayList");
    private static final Set<String> HARMLESS =
            Set.of("<init>", "add", "get", "size", "isEmpty", "iterator", "forEach");

    /** The loop whose every round starts by giving its element to {@code user}, as the first operand. */
    static Optional<Traversal> feeding(Flow flow, Spot user) {
        Spot element = user.maker(0).orElse(null);
        if (element == null) {
            return Optional.empty();
        }
        int branch = element.index();
        while (branch > 0 && !(user.at(branch).instruction() instanceof JumpInsnNode)) {
            branch--;
        }
        Spot test = user.at(branch);
        boolean endsOnlyByTest =
                test.instruction() instanceof JumpInsnNode && user.body().isStraight(branch, user.index());
        if (endsOnlyByTest && element.calledName().equals("next")) {
            return iterating(flow, test, element);
        }
        boolean indexes = element.opcode() == Opcodes.AALOAD
                || (element.calledName().equals("get") && element.operands().size() == 2);
        return endsOnlyByTest && indexes ? counting(flow, test, element) : Optional.empty();
    }

    int exit() {
        return test.jumpTarget();
    }

    /** Whether nothing that is put into the container is ever replaced or taken out. */
    boolean keepsAll(Flow flow) {
        if (!Classes.isArray(container.type())) {
            return LISTS.contains(container.type())
                    && flow.libraryUses(container).stream()
                            .allMatch(use -> use.asReceiver() && isHarmless(flow, use.spot()));
        }
        List<Spot> stores = stores(flow);
        if (stores.stream().anyMatch(store -> store.opcode() != Opcodes.AASTORE)) {
            return false;
        } else if (stores.stream().noneMatch(Spot::repeats)
                && stores.stream()
                                .flatMap(store -> constant(store, 1).stream())
                                .distinct()
                                .count()
                        == stores.size()) {
            return true;
        }
        Spot store = stores.get(0);
        return stores.size() == 1
                && counter(store, 1)
                        .filter(counter -> !counter.start().repeats() && !store.leadsTo(store, counter.step()))
                        .isPresent();
    }

    /** The places that put their last operand into the container, and into nothing else. */
    Stream<Spot> insertions(Flow flow) {
        Stream<Spot> spots = Classes.isArray(container.type())
                ? stores(flow).stream()
                : flow.libraryUses(container).stream()
                        .map(Flow.LibraryUse::spot)
                        .filter(spot -> spot.calledName().equals("add"));
        return spots.filter(spot -> spot.objects(0).equals(Set.of(container)));
    }

    private List<Spot> stores(Flow flow) {
        return flow.heap().stores().keySet().stream()
                .filter(store -> store.member().object().equals(container))
                .map(Heap.Store::spot)
                .distinct()
                .toList();
    }

    private static boolean isHarmless(Flow flow, Spot call) {
        return HARMLESS.contains(call.calledName())
                && (!call.calledName().equals("iterator")
                        || iteratorUses(flow, call)
                                .allMatch(use -> use.calledName().matches("hasNext|next")));
    }

    private static Stream<Spot> iteratorUses(Flow flow, Spot made) {
        return made.result().objects().stream()
                .flatMap(iterator -> flow.libraryUses(iterator).stream())
                .map(Flow.LibraryUse::spot);
    }

    private static Optional<Traversal> iterating(Flow flow, Spot test, Spot next) {
        boolean asks = test.opcode() == Opcodes.IFEQ
                && !next.operands().isEmpty()
                && test.maker(0)
                        .filter(call -> call.calledName().equals("hasNext")
                                && !call.operands().isEmpty()
                                && call.source(0) == next.source(0)
                                && call.isStraightTo(test))
                        .isPresent();
        return (asks ? next.maker(0) : Optional.<Spot>empty())
                .filter(made ->
                        made.calledName().equals("iterator") && !made.operands().isEmpty())
                .filter(made -> iteratorUses(flow, made)
                        .allMatch(use -> use.equals(next) || use.calledName().equals("hasNext")))
                .flatMap(made -> onlyObject(made.objects(0)))
                .map(list -> new Traversal(test, list));
    }

    private static Optional<Traversal> counting(Flow flow, Spot test, Spot element) {
        boolean counts = test.opcode() == Opcodes.IF_ICMPGE
                && test.values(0).equals(element.values(1))
                && counter(element, 1)
                        .filter(counter -> counter.step().index() > element.index()
                                && isVariableOf(test, 0, counter.step())
                                && !counter.step().leadsTo(counter.step(), element)
                                && !counter.start().leadsTo(counter.step(), element))
                        .isPresent();
        return onlyObject(element.objects(0))
                .filter(container -> counts && isSizeOf(flow, test, container))
                .map(container -> new Traversal(test, container));
    }

    /** A local that starts at 0 and goes up by one. */
    private record Counter(Spot start, Spot step) {}

    private static Optional<Counter> counter(Spot spot, int operand) {
        List<Spot> makers = spot.values(operand).stream()
                .map(spot.body()::makerOf)
                .filter(index -> index >= 0)
                .sorted()
                .map(spot::at)
                .toList();
        boolean counts = spot.values(operand).size() == 2
                && makers.size() == 2
                && makers.get(0).opcode() == Opcodes.ICONST_0
                && makers.get(1).instruction() instanceof IincInsnNode step
                && step.incr == 1
                && makers.get(1).values(0).equals(spot.values(operand))
                && isVariableOf(spot, operand, makers.get(1));
        return counts ? Optional.of(new Counter(makers.get(0), makers.get(1))) : Optional.empty();
    }

    private static boolean isVariableOf(Spot spot, int operand, Spot step) {
        int load = spot.operands().get(operand).load();
        return load != Operand.NONE
                && ((VarInsnNode) spot.body().instruction(load)).var == ((IincInsnNode) step.instruction()).var;
    }

    /** Whether the test's bound is the container's length, or what the array was made with. */
    private static boolean isSizeOf(Flow flow, Spot test, HeapObject container) {
        Spot bound = Origins.maker(test, 1).orElse(null);
        if (bound == null) {
            return false;
        } else if (bound.opcode() == Opcodes.ARRAYLENGTH
                || (bound.calledName().equals("size") && bound.operands().size() == 1)) {
            boolean current = bound.opcode() == Opcodes.ARRAYLENGTH
                    || (bound.activation().equals(test.activation()) && bound.isStraightTo(test));
            return current && bound.objects(0).equals(Set.of(container));
        }
        Spot made = container.site();
        if (made == null || made.opcode() != Opcodes.ANEWARRAY) {
            return false;
        }
        Spot size = Origins.maker(made, 0).orElse(null);
        return size != null
                && ((size.equals(bound) && !size.repeats())
                        || (constant(made, 0).isPresent() && constant(made, 0).equals(constant(test, 1)))
                        || (fixedStatic(flow, size).isPresent()
                                && fixedStatic(flow, size).equals(fixedStatic(flow, bound))));
    }

    /** The static field that an instruction reads outside initializers, if only its initializer writes it. */
    private static Optional<String> fixedStatic(Flow flow, Spot read) {
        if (read.opcode() != Opcodes.GETSTATIC || isInitializing(read.activation())) {
            return Optional.empty();
        }
        Optional<Classes.Field> field = flow.fieldAt(read);
        return field.filter(fixed -> flow.activations().stream()
                        .filter(activation ->
                                !activation.body().name().equals(Classes.dotted(fixed.owner()) + ".<clinit>"))
                        .flatMap(Activation::spots)
                        .noneMatch(spot -> spot.opcode() == Opcodes.PUTSTATIC
                                && flow.fieldAt(spot).equals(field)))
                .map(Classes.Field::name);
    }

    private static boolean isInitializing(Activation activation) {
        return activation.body().method().name.equals("<clinit>")
                || activation.callers().stream().limit(1).anyMatch(call -> isInitializing(call.activation()));
    }

    private static Optional<Integer> constant(Spot spot, int operand) {
        return Origins.maker(spot, operand).map(Spot::instruction).flatMap(maker -> {
            if (maker.getOpcode() >= Opcodes.ICONST_0 && maker.getOpcode() <= Opcodes.ICONST_5) {
                return Optional.of(maker.getOpcode() - Opcodes.ICONST_0);
            }
            return maker instanceof IntInsnNode push && push.getOpcode() != Opcodes.NEWARRAY
                    ? Optional.of(push.operand)
                    : Optional.empty();
        });
    }

    private static Optional<HeapObject> onlyObject(Set<HeapObject> objects) {
        return HeapObject.areOne(objects) ? objects.stream().findFirst() : Optional.empty();
    }
}
