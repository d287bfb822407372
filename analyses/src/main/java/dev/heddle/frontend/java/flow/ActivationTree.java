package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Body;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes the activations and threads of a program as calls and starts are found. */
final class ActivationTree {
    /** Past this many instructions in all activations, each thread has one further activation for each method. */
    private static final int INSTRUCTION_BUDGET = 100_000;

    /** Past this many threads, those that are only guessed are merged. */
    private static final int THREAD_BUDGET = 16;

    private record Call(Spot spot, Body callee) {}

    private record Pool(JavaThread thread, Body callee) {}

    private record Place(@Nullable AbstractInsnNode start, String routine) {}

    private record Start(
            Spot spot, String routine, @Nullable HeapObject handle) {}

    final List<Activation> activations = new ArrayList<>();
    final List<JavaThread> threads = new ArrayList<>();

    private final Heap heap;
    private final Map<Call, Activation> calls = new HashMap<>();
    private final Map<Pool, Activation> pooled = new HashMap<>();
    private final Map<Start, JavaThread> starts = new HashMap<>();
    private final Map<Place, JavaThread> pooledThreads = new HashMap<>();

    private int instructions;

    ActivationTree(Heap heap) {
        this.heap = heap;
    }

    boolean isOverBudget() {
        return instructions > INSTRUCTION_BUDGET;
    }

    /** Calls that are not {@code likely} get no activation of their own. */
    Activation call(Spot spot, Body body, boolean likely) {
        return calls.computeIfAbsent(new Call(spot, body), unused -> {
            Activation callee = calleeFor(spot.activation(), body, likely);
            callee.callers.add(spot);
            return callee;
        });
    }

    /** The thread that a place starts with a handle and one kind of routine. */
    JavaThread start(Spot spot, String name, MethodNode routine, @Nullable HeapObject handle) {
        return starts.computeIfAbsent(new Start(spot, routine.name, handle), unused -> {
            Supplier<JavaThread> fresh = () -> newThread(
                    name + " (" + spot.position() + ")", new Body(spot.body().file(), routine), null);
            boolean anyGuess = routine.name.equals(Callbacks.GUESSED_ROUTINE) && threads.size() > THREAD_BUDGET;
            JavaThread thread = anyGuess || isOverBudget() || isRecursive(spot)
                    ? pooledThreads.computeIfAbsent(
                            new Place(anyGuess ? null : spot.instruction(), routine.name), again -> fresh.get())
                    : fresh.get();
            thread.starts.add(spot);
            thread.handles.addAll(Stream.ofNullable(handle).toList());
            return thread;
        });
    }

    /** Whether the method that starts a thread has also started an ancestor. */
    private static boolean isRecursive(Spot start) {
        for (JavaThread thread = start.thread(); !thread.starts.isEmpty(); ) {
            Spot earlier = thread.firstStart();
            if (earlier.body().equals(start.body())) {
                return true;
            }
            thread = earlier.thread();
        }
        return false;
    }

    JavaThread newThread(String name, Body routine, @Nullable String initializedClass) {
        JavaThread thread = new JavaThread(threads.size(), name, initializedClass);
        threads.add(thread);
        thread.enterAt(newActivation(routine, thread));
        return thread;
    }

    /** Works out which activations a run can enter twice. What that depends on was always made earlier. */
    void markRepeated() {
        for (Activation activation : activations) {
            JavaThread thread = activation.thread();
            activation.repeats = activation.equals(thread.entry())
                    ? isRepeated(thread)
                    : activation.calledBack
                            || activation.callers.size() > 1
                            || activation.callers.stream().anyMatch(Spot::repeats);
        }
    }

    /** A handle is started at most once. */
    private static boolean isRepeated(JavaThread thread) {
        if (thread.starts.size() > 1 || thread.handles.size() > 1 || thread.startedInBulk) {
            return true;
        }
        return thread.starts.stream().anyMatch(Spot::repeats)
                && thread.handles.stream().noneMatch(HeapObject::isSingle);
    }

    private Activation calleeFor(Activation caller, Body body, boolean likely) {
        for (Activation ancestor = caller;
                !ancestor.callers.isEmpty();
                ancestor = ancestor.callers.iterator().next().activation()) {
            if (ancestor.body().equals(body)) {
                return ancestor;
            }
        }
        return isOverBudget() || !likely
                ? pooled.computeIfAbsent(
                        new Pool(caller.thread(), body), unused -> newActivation(body, caller.thread()))
                : newActivation(body, caller.thread());
    }

    private Activation newActivation(Body body, JavaThread thread) {
        Activation activation = new Activation(activations.size(), body, thread);
        activations.add(activation);
        instructions += body.size();
        activation.spots().forEach(heap.stale::add);
        return activation;
    }
}
