package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.classes.Classes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Threads, executors and futures. */
record ThreadCall(Flow flow, Calls calls, Invocation call) {
    static final String THREAD = "java/lang/Thread";
    static final String RUNNABLE = "java/lang/Runnable";
    static final String FUTURE_TASK = "java/util/concurrent/FutureTask";

    private static final String CONCURRENT = "java/util/concurrent/";
    private static final String CALLABLE = CONCURRENT + "Callable";
    private static final String SUPPLIER = "java/util/function/Supplier";
    private static final String SERIAL_EXECUTOR = "serial";

    private static final Pattern HARMLESS = Pattern.compile(
            "sleep|yield|onSpinWait|interrupt(ed)?|is(Interrupted|Daemon|Virtual)|[gs]et(Name|Priority)|setDaemon|getId|threadId"
                    + "|holdsLock|toString|getStackTrace|dumpStack|getThreadGroup|isAlive|getState|activeCount");

    /** The one method by which a task is run. */
    private record Task(String type, String method, String descriptor) {}

    private static final List<Task> TASKS = List.of(
            new Task(RUNNABLE, "run", "()V"),
            new Task(CALLABLE, "call", "()Ljava/lang/Object;"),
            new Task(SUPPLIER, "get", "()Ljava/lang/Object;"));

    /** Applies the model, if there is one for this call. */
    boolean apply() {
        if (new ThreadMaking(flow, this, call).apply()) {
            return true;
        } else if (call.owner().equals(THREAD)) {
            return onThread();
        } else if (!call.owner().startsWith(CONCURRENT)) {
            return false;
        } else if (call.owner().equals(FUTURE_TASK)
                && (call.isConstructor() || call.name().equals("run"))) {
            // A subclass has hooks, which the general model calls.
            return (call.isConstructor() ? keepTask() : runTask())
                    && call.receivers().stream().noneMatch(this::isOwn);
        } else if (call.label().startsWith("Executors.new")) {
            return makeExecutor();
        } else if (call.owner().endsWith("Future") || call.owner().equals(FUTURE_TASK)) {
            return call.name().matches("(run|supply)Async")
                    ? submit(Set.of())
                    : call.name().matches("get|join") && call.arguments().size() == 1 && awaitResult();
        }
        return call.hasReceiver()
                && flow.classes.isSubtype(call.owner(), CONCURRENT + "Executor")
                && call.receivers().stream().noneMatch(this::isOwn)
                && onExecutor();
    }

    private boolean onThread() {
        switch (call.name()) {
            case "<init>" -> keepTask();
            case "run" -> runTask();
            case "start" -> call.receivers().forEach(this::start);
            case "join" ->
                add(
                        call.arguments().size() == 1
                                ? new SpotEffect.Sync(SpotEffect.Verb.JOIN)
                                : new SpotEffect.Sync(SpotEffect.Verb.WAIT));
            case "currentThread" -> {
                flow.heap.produce(call.spot(), List.of(flow.heap.opaque(null, THREAD)));
                flow.heap.produce(
                        call.spot(),
                        flow.heap.only(
                                flow.heap.read(
                                        call.spot(),
                                        call.spot()
                                                .activation()
                                                .thread()
                                                .entry()
                                                .value(0)),
                                call.result()));
                add(new SpotEffect.Library());
            }
            case "stop", "suspend", "enumerate", "getAllStackTraces" -> flow.obstacle(call.spot(), call.label());
            default -> {
                if (!HARMLESS.matcher(call.name()).matches()) {
                    return false;
                } else if (Classes.isReference(call.result())) {
                    flow.heap.produce(
                            call.spot(),
                            List.of(flow.heap.opaque(call.spot(), call.result().getInternalName())));
                }
                add(call.name().equals("isAlive") ? new SpotEffect.Doubt(call.label()) : new SpotEffect.Library());
            }
        }
        return true;
    }

    void start(HeapObject handle) {
        String name = isOwn(handle) ? Classes.dotted(handle.type()) : "thread";
        JavaThread thread = flow.tree.start(call.spot(), name, routine(TASKS.get(0), false), handle);
        flow.heap.add(thread.entry().value(0), List.of(handle));
        add(new SpotEffect.Start(thread));
        add(new SpotEffect.Keep(0));
    }

    private boolean keepTask() {
        for (Task task : TASKS) {
            int index = call.indexOf(task.type());
            if (index >= 0) {
                call.receivers()
                        .forEach(holder -> flow.heap.store(
                                call.spot(),
                                holder,
                                task.type(),
                                call.operand(index),
                                call.arguments().get(index)));
                add(new SpotEffect.Keep(index));
            }
        }
        keepResult(call.receivers());
        add(new SpotEffect.Library());
        return true;
    }

    private boolean runTask() {
        Spot spot = call.spot();
        for (HeapObject holder : call.receivers()) {
            // A thread can be given itself, or another that has it.
            Set<HeapObject> holders = new LinkedHashSet<>(List.of(holder));
            for (Deque<HeapObject> open = new ArrayDeque<>(holders); !open.isEmpty(); ) {
                HeapObject next = open.pop();
                for (Task task : TASKS) {
                    for (HeapObject target : flow.heap.load(spot, next, task.type())) {
                        boolean forwards = isTaskHolder(flow, target)
                                && flow.classes
                                        .method(target.type(), "run", "()V")
                                        .isEmpty();
                        if (!forwards) {
                            calls.dispatch(new Invocation(
                                    spot,
                                    task.type(),
                                    task.method(),
                                    task.descriptor(),
                                    true,
                                    List.of(Set.of(target)),
                                    false));
                        } else if (holders.add(target)) {
                            open.push(target);
                        }
                    }
                }
            }
            Set<HeapObject> results =
                    flow.heap.read(spot, spot.activation().value(spot.body().valueOf(spot.index())));
            holders.forEach(each -> flow.heap.store(spot, each, Heap.ELEMENTS, -1, results));
        }
        add(new SpotEffect.Library());
        return true;
    }

    static boolean isTaskHolder(Flow flow, HeapObject object) {
        return flow.classes.isSubtype(object.type(), THREAD) || flow.classes.isSubtype(object.type(), FUTURE_TASK);
    }

    /** An executor with one thread holds a lock that its tasks take. */
    private boolean makeExecutor() {
        Spot spot = call.spot();
        String type = call.name().contains("Scheduled")
                ? "ScheduledThreadPoolExecutor"
                : call.name().contains("Stealing") ? "ForkJoinPool" : "ThreadPoolExecutor";
        HeapObject executor = flow.heap.allocated(spot, CONCURRENT + type);
        if (call.name().contains("Single")
                || (call.name().contains("Fixed")
                        && spot.maker(0)
                                .filter(size -> size.opcode() == Opcodes.ICONST_1)
                                .isPresent())) {
            flow.heap.store(spot, executor, SERIAL_EXECUTOR, -1, List.of(flow.heap.allocated(spot, Classes.OBJECT)));
        }
        flow.heap.produce(spot, List.of(executor));
        int factory = call.indexOf(CONCURRENT + "ThreadFactory");
        if (factory >= 0) {
            useFactory(call.arguments().get(factory));
        }
        add(new SpotEffect.Library());
        return true;
    }

    /** Tasks are modelled as threads of their own, which is right as long as the factory wraps no code around them. */
    private void useFactory(Set<HeapObject> factories) {
        Spot spot = call.spot();
        for (HeapObject made : new Callbacks(flow, calls, spot).spawn(factories, Set.of(), false)) {
            if (isTaskHolder(flow, made)
                    && (isOwn(made)
                            || flow.heap.load(spot, made, RUNNABLE).stream().anyMatch(this::isOwn))) {
                flow.ruleOutProof(spot, "a thread factory whose threads run code of their own around each task");
            }
        }
    }

    private boolean onExecutor() {
        switch (call.name()) {
            case "execute", "submit", "schedule" -> {
                return submit(call.receivers());
            }
            case "invokeAll", "invokeAny" -> invokeAll();
            case "awaitTermination" -> add(new SpotEffect.Sync(SpotEffect.Verb.AWAIT_TERMINATION));
            case "isTerminated" -> add(new SpotEffect.Doubt(call.label()));
            case "close" -> add(new SpotEffect.Sync(SpotEffect.Verb.CLOSE_EXECUTOR));
            case "shutdown", "isShutdown" -> add(new SpotEffect.Library());
            case "shutdownNow" -> {
                if (!call.dropsResult()) {
                    return false;
                }
                add(new SpotEffect.Library());
            }
            case "setCorePoolSize", "setMaximumPoolSize" -> flow.obstacle(call.spot(), call.label());
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean submit(Set<HeapObject> executors) {
        Spot spot = call.spot();
        Optional<Task> task =
                TASKS.stream().filter(each -> call.indexOf(each.type()) >= 0).findFirst();
        int ownExecutor = call.indexOf(CONCURRENT + "Executor");
        if (task.isEmpty()
                || (ownExecutor >= 0
                        && call.arguments().get(ownExecutor).stream().anyMatch(this::isOwn))) {
            return false;
        }
        int index = call.indexOf(task.get().type());
        HeapObject future = flow.heap.allocated(
                spot, Classes.isReference(call.result()) ? call.result().getInternalName() : CONCURRENT + "Future");
        for (JavaThread thread : tasks(
                task.get(),
                call.arguments().get(index),
                ownExecutor >= 0 ? call.arguments().get(ownExecutor) : executors,
                future)) {
            flow.heap.store(spot, future, Heap.ELEMENTS, -1, flow.heap.read(spot, thread.entry().returned));
            add(new SpotEffect.Start(thread));
        }
        keepResult(Set.of(future));
        flow.heap.produce(spot, List.of(future));
        add(new SpotEffect.Keep(index));
        return true;
    }

    private void invokeAll() {
        Set<HeapObject> tasks = new LinkedHashSet<>();
        for (HeapObject collection : call.arguments().get(1)) {
            if (isOwn(collection)) {
                flow.obstacle(call.spot(), call.label() + " on a collection class of the program");
            }
            tasks.addAll(flow.heap.load(call.spot(), collection, Heap.ELEMENTS));
            new StateUse(flow, call).inspect(collection, false);
        }
        Set<HeapObject> results = new LinkedHashSet<>();
        for (JavaThread thread : tasks(TASKS.get(1), tasks, call.receivers(), null)) {
            thread.startedInBulk = true;
            results.addAll(flow.heap.read(call.spot(), thread.entry().returned));
            add(new SpotEffect.Spawn(
                    thread, call.name().equals("invokeAll") && call.arguments().size() == 2 && !flow.interrupts()));
        }
        results.add(flow.heap.opaque(call.spot(), Classes.OBJECT));
        flow.heap.store(call.spot(), flow.heap.opaque(call.spot(), Classes.OBJECT), Heap.ELEMENTS, -1, results);
        flow.heap.produce(call.spot(), flow.heap.only(results, call.result()));
        add(new SpotEffect.Library());
    }

    /** One kind of thread for the executors that run tasks one after the other, and one for the rest. */
    private Set<JavaThread> tasks(
            Task task, Set<HeapObject> objects, Set<HeapObject> executors, @Nullable HeapObject future) {
        Set<JavaThread> threads = new LinkedHashSet<>();
        for (HeapObject executor :
                executors.isEmpty() ? Set.of(flow.heap.opaque(null, CONCURRENT + "Executor")) : executors) {
            Set<HeapObject> queue = flow.heap.held(executor, SERIAL_EXECUTOR);
            JavaThread thread = flow.tree.start(call.spot(), "task", routine(task, !queue.isEmpty()), future);
            thread.executors.add(executor);
            flow.heap.add(thread.entry().value(0), queue);
            flow.heap.add(thread.entry().value(queue.isEmpty() ? 0 : 1), objects);
            // A future throws what its task threw as the cause of another exception.
            for (String wrapper : List.of(CONCURRENT + "ExecutionException", "java/lang/RuntimeException")) {
                flow.heap.store(
                        call.spot(),
                        flow.heap.opaque(null, wrapper),
                        Heap.ELEMENTS,
                        -1,
                        flow.heap.read(call.spot(), thread.entry().thrown));
            }
            threads.add(thread);
        }
        return threads;
    }

    private boolean awaitResult() {
        for (HeapObject future : call.receivers()) {
            flow.heap.produce(call.spot(), flow.heap.load(call.spot(), future, Heap.ELEMENTS));
        }
        add(new SpotEffect.Sync(SpotEffect.Verb.JOIN));
        return true;
    }

    private void keepResult(Set<HeapObject> futures) {
        int index = call.indexOf(Classes.OBJECT);
        if (index >= 0) {
            futures.forEach(future -> flow.heap.store(
                    call.spot(), future, Heap.ELEMENTS, -1, call.arguments().get(index)));
            add(new SpotEffect.Keep(index));
        }
    }

    /** The first method of a thread: it runs its last parameter, and if {@code serial} holds the monitor of its first. */
    private MethodNode routine(Task task, boolean serial) {
        MethodNode routine = Body.generated(
                serial ? Opcodes.ACC_SYNCHRONIZED : Opcodes.ACC_STATIC,
                task.method() + (serial ? "InTurn" : "Task"),
                "(Ljava/lang/Object;)Ljava/lang/Object;",
                call.spot().position().line());
        routine.visitVarInsn(Opcodes.ALOAD, serial ? 1 : 0);
        routine.visitMethodInsn(Opcodes.INVOKEINTERFACE, task.type(), task.method(), task.descriptor(), true);
        if (task.type().equals(RUNNABLE)) {
            routine.visitInsn(Opcodes.ACONST_NULL);
        }
        routine.visitInsn(Opcodes.ARETURN);
        return routine;
    }

    private boolean isOwn(HeapObject object) {
        return flow.classes.isOwn(object.type());
    }

    private void add(SpotEffect effect) {
        call.spot().add(effect);
    }
}
