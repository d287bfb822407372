package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Classes;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the methods that a call can run, and passes references in and out. */
final class Calls {
    private static final String ERROR = "java/lang/Error";

    private final Flow flow;

    /** The threads and futures whose task is being followed, which can lead back to themselves. */
    final Set<HeapObject> runningHolders = new HashSet<>();

    Calls(Flow flow) {
        this.flow = flow;
    }

    void invoke(Spot spot, MethodInsnNode instruction) {

        Invocation call = new Invocation(
                flow.heap,
                spot,
                instruction.owner,
                instruction.name,
                instruction.desc,
                spot.opcode() != Opcodes.INVOKESTATIC,
                operands(spot),
                true);
        Optional<Body> named = call.isConstructor()
                ? flow.classes.declared(call.owner(), call.name(), call.descriptor())
                : flow.classes.method(call.owner(), call.name(), call.descriptor());
        boolean isFixed = spot.opcode() == Opcodes.INVOKESTATIC
                || spot.opcode() == Opcodes.INVOKESPECIAL
                || named.filter(body -> body.has(Opcodes.ACC_PRIVATE)).isPresent();
        if (!isFixed) {
            dispatch(call);
        } else if (named.isPresent()) {
            flow.initialize(named.get().owner());
            enter(call, named.get());
        } else {
            callLibrary(call, call.owner(), call.receivers());
        }
    }

    /** Concatenation and the generated methods of records act on their operands as the library would. */
    void invokeDynamic(Spot spot, InvokeDynamicInsnNode instruction) {
        List<Set<HeapObject>> arguments = operands(spot);
        String bootstrap = instruction.bsm.getOwner();
        String name = "valueOf";
        if (bootstrap.equals("java/lang/runtime/ObjectMethods")) {
            name = instruction.name;
            arguments =
                    arguments.stream().map(records -> components(spot, records)).toList();
        } else if (bootstrap.equals("java/lang/runtime/SwitchBootstraps")) {
            return;
        } else if (!bootstrap.equals("java/lang/invoke/StringConcatFactory")) {
            flow.obstacle(spot, "a dynamic call through " + Classes.dotted(bootstrap));
        }
        String descriptor = "(" + "Ljava/lang/Object;".repeat(arguments.size()) + ")"
                + Type.getReturnType(instruction.desc).getDescriptor();
        new UnmodelledCall(
                        flow,
                        new Invocation(flow.heap, spot, "java/lang/String", name, descriptor, false, arguments, false))
                .apply();
    }

    /** Runs a task's one method from inside the library. */
    void run(Spot spot, ThreadCall.Task task, HeapObject target) {
        dispatch(new Invocation(
                flow.heap, spot, task.type(), task.method(), task.descriptor(), true, List.of(Set.of(target)), false));
    }

    /** A virtual call. */
    private void dispatch(Invocation call) {
        Map<Body, Set<HeapObject>> own = new LinkedHashMap<>();
        Map<String, Set<HeapObject>> library = new LinkedHashMap<>();
        for (HeapObject receiver : flow.heap.only(call.receivers(), Type.getObjectType(call.owner()))) {
            Optional<Body> body = flow.classes.method(receiver.type(), call.name(), call.descriptor());
            String type = flow.classes.isSubtype(receiver.type(), call.owner()) ? receiver.type() : call.owner();
            (body.isPresent()
                            ? own.computeIfAbsent(body.get(), unused -> new LinkedHashSet<>())
                            : library.computeIfAbsent(type, unused -> new LinkedHashSet<>()))
                    .add(receiver);
        }
        own.forEach((body, receivers) -> enter(call.on(body.owner(), receivers), body));
        library.forEach((type, receivers) -> callLibrary(call, type, receivers));
        flow.require(call.spot(), call.owner());
    }

    /** Passes arguments to a method, and its exceptions back. */
    Activation pass(Spot spot, Body body, List<Set<HeapObject>> arguments, boolean likely) {
        Activation callee = flow.tree.call(spot, body, likely);
        if (body.has(Opcodes.ACC_NATIVE)) {
            flow.obstacle(spot, "the native method " + body.name());
        }
        for (int index = 0; index < Math.min(arguments.size(), body.parameters().size()); index++) {
            flow.heap.add(
                    callee.value(index),
                    flow.heap.only(arguments.get(index), body.parameters().get(index)));
        }
        flow.heap.raise(spot, flow.heap.read(spot, callee.thrown));
        return callee;
    }

    private void enter(Invocation call, Body body) {
        Activation callee = pass(call.spot(), body, call.arguments(), true);
        flow.heap.raise(call.spot(), flow.heap.opaque(null, ERROR));
        call.spot().add(new SpotEffect.Enter(callee, call.direct()));
        call.produce(flow.heap.read(call.spot(), callee.returned));
    }

    private void callLibrary(Invocation call, String type, Set<HeapObject> receivers) {
        Optional<String> declarer = flow.classes.libraryOwner(type, call.name(), call.descriptor());
        if (flow.require(call.spot(), type)
                && declarer.isEmpty()
                && !call.name().startsWith("$")) {
            flow.obstacle(call.spot(), "the method " + call.label() + " is neither among the files nor in this JDK");
        }
        for (String exception : flow.classes.checkedExceptions(call.owner(), call.name(), call.descriptor())) {
            if (flow.interrupts() || !exception.equals("java/lang/InterruptedException")) {
                flow.heap.raise(call.spot(), flow.heap.opaque(null, exception));
            }
        }
        Invocation resolved = call.on(declarer.orElse(type), receivers);
        if (!neverFails(resolved)) {
            flow.heap.raise(
                    call.spot(),
                    List.of(flow.heap.opaque(null, "java/lang/RuntimeException"), flow.heap.opaque(null, ERROR)));
        }
        if (!new ThreadCall(flow, resolved).apply()
                && !new LockCall(flow, resolved).apply()
                && !new CoreCall(flow, resolved).apply()) {
            new UnmodelledCall(flow, resolved).apply();
        }
    }

    /** An exception here would seem to skip a join. */
    private static boolean neverFails(Invocation call) {
        Spot spot = call.spot();
        if (call.label().equals("Thread.start") && call.direct()) {
            int maker = spot.body().makerOf(spot.source(0));
            IntPredicate startsIt = later -> spot.at(later).calledName().equals("start")
                    && !spot.at(later).operands().isEmpty()
                    && spot.at(later).source(0) == spot.source(0);
            return spot.body().allocates(maker) && !spot.body().leads(spot.index(), startsIt, maker);
        }
        return call.label().matches("(Thread.join|Object.<init>|ExecutorService.close)")
                && call.arguments().size() == 1;
    }

    private List<Set<HeapObject>> operands(Spot spot) {
        return IntStream.range(0, spot.operands().size())
                .mapToObj(operand -> flow.heap.operand(spot, operand))
                .toList();
    }

    private Set<HeapObject> components(Spot spot, Set<HeapObject> records) {
        Set<HeapObject> held = new LinkedHashSet<>();
        records.forEach(record -> flow.classes
                .fields(record.type())
                .forEach(field -> held.addAll(flow.heap.load(spot, record, field.name()))));
        return held;
    }
}
