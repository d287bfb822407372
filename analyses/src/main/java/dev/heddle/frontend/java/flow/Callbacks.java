package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Classes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** The program's methods that the library can call from one place. */
record Callbacks(Flow flow, Spot spot) {
    /** The library method that stands for whatever another thread does with an object that it was handed. */
    static final String STAND_IN = "$callBack";

    static final String GUESSED_ROUTINE = "callBack";

    private static final Set<String> PRINTING =
            Set.of("toString", "formatTo", "getMessage", "getLocalizedMessage", "getCause");
    private static final Set<String> COMPARING = Set.of("equals", "hashCode", "compareTo", "getDelay");
    private static final List<String> TRANSPARENT = List.of(
            "java/lang/Iterable", "java/util/Map", "java/util/Map$Entry", "java/lang/CharSequence", "java/lang/Number");

    /** What callbacks have returned: all of it, what the library can call in turn, and what suppliers gave. */
    record Returned(Set<HeapObject> objects, Set<HeapObject> handedOut, Set<HeapObject> supplied) {
        static Returned none() {
            return new Returned(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
        }
    }

    /** Calls the methods that an object has for the library; if {@code declared} is given, its are the likely ones. */
    void useAs(HeapObject object, @Nullable String declared, Set<HeapObject> arguments, Returned returned) {
        for (Body body : flow.classes.overriders(object.type())) {
            MethodNode method = body.method();
            if (flow.classes
                    .libraryOwner(Classes.OBJECT, method.name, method.desc)
                    .isEmpty()) {
                boolean likely = declared != null
                        && (flow.classes.isGenerated(object.type())
                                || flow.classes
                                        .libraryOwner(declared, method.name, method.desc)
                                        .isPresent());
                call(object, body, likely, arguments, returned);
            }
        }
        if (ThreadCall.forwardsRun(flow, object) && flow.calls.runningHolders.add(object)) {
            flow.calls.run(spot, ThreadCall.RUN, object);
            flow.calls.runningHolders.remove(object);
        }
    }

    /** Calls what the library calls on an object of which it knows no type. */
    void inspect(
            HeapObject object,
            boolean prints,
            boolean compares,
            boolean likely,
            Set<HeapObject> arguments,
            Returned returned) {
        boolean transparent = TRANSPARENT.stream().anyMatch(type -> flow.classes.isSubtype(object.type(), type));
        boolean hasText = flow.classes
                .method(object.type(), "toString", "()Ljava/lang/String;")
                .isPresent();
        for (Body body : prints || compares ? flow.classes.overriders(object.type()) : List.<Body>of()) {
            String name = body.method().name;
            if (transparent
                    || (prints && (PRINTING.contains(name) || (!hasText && name.equals("hashCode"))))
                    || (compares && COMPARING.contains(name))) {
                call(object, body, likely && name.equals("toString"), arguments, returned);
            }
        }
    }

    /** Lets any number of threads use the objects; returns what they give back. */
    Set<HeapObject> spawn(Set<HeapObject> handedOut, Set<HeapObject> arguments, boolean awaited) {
        List<HeapObject> callable = handedOut.stream()
                .filter(object -> ThreadCall.isTaskHolder(flow, object)
                        || !flow.classes.overriders(object.type()).isEmpty())
                .toList();
        if (callable.isEmpty() && arguments.stream().noneMatch(this::isComparedByOwnCode)) {
            return Set.of();
        }
        String descriptor = "(Ljava/lang/Cloneable;Ljava/lang/Object;)Ljava/lang/Object;";
        MethodNode routine = Body.generated(
                Opcodes.ACC_STATIC,
                awaited ? "work" : GUESSED_ROUTINE,
                descriptor,
                spot.position().line());
        routine.visitVarInsn(Opcodes.ALOAD, 0);
        routine.visitVarInsn(Opcodes.ALOAD, 1);
        routine.visitMethodInsn(Opcodes.INVOKESTATIC, Classes.OBJECT, STAND_IN, descriptor, false);
        routine.visitInsn(Opcodes.ARETURN);
        JavaThread thread = flow.tree.start(spot, "a thread of the library", routine, null);
        thread.startedInBulk = true;
        thread.guessed = !awaited;
        flow.heap.add(thread.entry().value(0), callable);
        flow.heap.add(thread.entry().value(1), arguments);
        spot.add(new SpotEffect.Spawn(thread, awaited));
        return flow.heap.read(spot, thread.entry().returned);
    }

    private boolean isComparedByOwnCode(HeapObject object) {
        return flow.classes.overriders(object.type()).stream().anyMatch(body -> COMPARING.contains(body.method().name));
    }

    private void call(HeapObject receiver, Body body, boolean likely, Set<HeapObject> arguments, Returned returned) {
        List<Set<HeapObject>> passed =
                new ArrayList<>(Collections.nCopies(body.parameters().size(), arguments));
        passed.set(0, Set.of(receiver));
        Activation callee = flow.calls.pass(spot, body, passed, likely);
        callee.calledBack = true;
        spot.add(new SpotEffect.Callback(callee, likely));
        Set<HeapObject> results = flow.heap.read(spot, callee.returned);
        returned.objects().addAll(results);
        if (body.parameters().size() == 1) {
            returned.supplied().addAll(results);
        }
        if (!body.method().desc.endsWith(")Ljava/lang/Object;")) {
            returned.handedOut().addAll(results);
        }
    }
}
