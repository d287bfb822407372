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
record ThreadCall(Flow flow, Invocation call) {
    static final String THREAD = "java/lang/Thread";
    static final String RUNNABLE = "java/lang/Runnable";

    private static final String CONCURRENT = "java/util/concurrent/";
    private static final String FUTURE_TASK = CONCURRENT + "FutureTask";
    private static final String SERIAL_EXECUTOR = "serial";

    private static final Pattern HARMLESS = Pattern.compile(
            "sleep|yield|onSpinWait|interrupt(ed)?|is(Interrupted|Daemon|Virtual)|[gs]et(Name|Priority)|setDaemon|getId|threadId"
                    + "|holdsLock|toString|getStackTrace|dumpStack|getThreadGroup|isAlive|getState|activeCount");

    /** The one method by which a task is run. */
    record Task(String type, String method, String descriptor) {}

    static final Task RUN = new Task(RUNNABLE, "run", "()V");
    private static final Task CALL = new Task(CONCURRENT + "Callable", "call", "()Ljava/lang/Object;");
    private static final List<Task> TASKS =
            List.of(RUN, CALL, new Task("java/util/function/Supplier", "get", "()Ljava/lang/Object;"));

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
                call.add(new SpotEffect.Sync(
                        call.arguments().size() == 1 ? SpotEffect.Verb.JOIN : SpotEffect.Verb.WAIT));
            case "currentThread" -> {
                call.produce(List.of(flow.heap.opaque(null, THREAD)));
                Slot handles = call.spot().thread().entry().value(0);
                call.produce(flow.heap.only(flow.heap.read(call.spot(), handles), call.result()));
                call.add(new SpotEffect.Library());
            }
            case "stop", "suspend", "enumerate", "getAllStackTraces" -> flow.obstacle(call.spot(), call.label());
            default -> {
                if (!HARMLESS.matcher(call.name()).matches()) {
                    return false;
                } else if (Classes.isReference(call.result())) {
                    call.produce(
                            List.of(flow.heap.opaque(call.spot(), call.result().getInternalName())));
                }
                call.add(call.name().equals("isAlive") ? new SpotEffect.Doubt(call.label()) : new SpotEffect.Library());
            }
        }
        return true;
    }

    void start(HeapObject handle) {
        String name = isOwn(handle) ? Classes.dotted(handle.type()) : "thread";
        JavaThread thread = flow.tree.start(call.spot(), name, routine(RUN, false), handle);
        flow.heap.add(thread.entry().value(0), List.of(handle));
        call.add(new SpotEffect.Start(thread));
        call.add(new SpotEffect.Keep(0));
    }

    private boolean keepTask() {
        for (Task task : TASKS) {
            int index = call.indexOf(task.type());
            if (index >= 0) {
                call.receivers()
                        .forEach(holder -> flow.heap.store(
                                call.spot(), holder, task.type(), call.operand(index), call.argument(index)));
                call.add(new SpotEffect.Keep(index));
            }
        }
        keepResult(call.receivers());
        call.add(new SpotEffect.Library());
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
                    for (HeapObject target : call.load(next, task.type())) {
                        if (!forwardsRun(flow, target)) {
                            flow.calls.run(spot, task, target);
                        } else if (holders.add(target)) {
                            open.push(target);
                        }
                    }
                }
            }
            Set<HeapObject> results = flow.heap.read(spot, spot.result());
            holders.forEach(each -> call.store(each, Heap.ELEMENTS, results));
        }
        call.add(new SpotEffect.Library());
        return true;
    }

    static boolean isTaskHolder(Flow flow, HeapObject object) {
        return flow.classes.isSubtype(object.type(), THREAD) || flow.classes.isSubtype(object.type(), FUTURE_TASK);
    }

    /** Whether running it only runs the task that it holds. */
    static boolean forwardsRun(Flow flow, HeapObject object) {
        return isTaskHolder(flow, object)
                && flow.classes.method(object.type(), "run", "()V").isEmpty();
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
            call.store(executor, SERIAL_EXECUTOR, List.of(flow.heap.allocated(spot, Classes.OBJECT)));
        }
        call.produce(List.of(executor));
        int factory = call.indexOf(CONCURRENT + "ThreadFactory");
        if (factory >= 0) {
            useFactory(call.argument(factory));
        }
        call.add(new SpotEffect.Library());
        return true;
    }

    /** Tasks are modelled as threads of their own, which is right as long as the factory wraps no code around them. */
    private void useFactory(Set<HeapObject> factories) {
        Spot spot = call.spot();
        for (HeapObject made : new Callbacks(flow, spot).spawn(factories, Set.of(), false)) {
            if (isTaskHolder(flow, made)
                    && (isOwn(made) || call.load(made, RUNNABLE).stream().anyMatch(this::isOwn))) {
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
            case "awaitTermination" -> call.add(new SpotEffect.Sync(SpotEffect.Verb.AWAIT_TERMINATION));
            case "isTerminated" -> call.add(new SpotEffect.Doubt(call.label()));
            case "close" -> call.add(new SpotEffect.Sync(SpotEffect.Verb.CLOSE_EXECUTOR));
            case "shutdown", "isShutdown" -> call.add(new SpotEffect.Library());
            case "shutdownNow" -> {
                if (!call.dropsResult()) {
                    return false;
                }
                call.add(new SpotEffect.Library());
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
                || (ownExecutor >= 0 && call.argument(ownExecutor).stream().anyMatch(this::isOwn))) {
            return false;
        }
        int index = call.indexOf(task.get().type());
        HeapObject future = flow.heap.allocated(
                spot, Classes.isReference(call.result()) ? call.result().getInternalName() : CONCURRENT + "Future");
        Set<HeapObject> runners = ownExecutor >= 0 ? call.argument(ownExecutor) : executors;
        for (JavaThread thread : tasks(task.get(), call.argument(index), runners, future)) {
            call.store(future, Heap.ELEMENTS, flow.heap.read(spot, thread.entry().returned));
            call.add(new SpotEffect.Start(thread));
        }
        keepResult(Set.of(future));
        call.produce(List.of(future));
        call.add(new SpotEffect.Keep(index));
        return true;
    }

    private void invokeAll() {
        Set<HeapObject> tasks = new LinkedHashSet<>();
        for (HeapObject collection : call.argument(1)) {
            if (isOwn(collection)) {
                flow.obstacle(call.spot(), call.label() + " on a collection class of the program");
            }
            tasks.addAll(call.load(collection, Heap.ELEMENTS));
            new StateUse(flow, call).inspect(collection, false);
        }
        Set<HeapObject> results = new LinkedHashSet<>();
        for (JavaThread thread : tasks(CALL, tasks, call.receivers(), null)) {
            thread.startedInBulk = true;
            results.addAll(flow.heap.read(call.spot(), thread.entry().returned));
            call.add(new SpotEffect.Spawn(
                    thread, call.name().equals("invokeAll") && call.arguments().size() == 2 && !flow.interrupts()));
        }
        results.add(flow.heap.opaque(call.spot(), Classes.OBJECT));
        call.store(flow.heap.opaque(call.spot(), Classes.OBJECT), Heap.ELEMENTS, results);
        call.produce(flow.heap.only(results, call.result()));
        call.add(new SpotEffect.Library());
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
                Set<HeapObject> causes = flow.heap.read(call.spot(), thread.entry().thrown);
                call.store(flow.heap.opaque(null, wrapper), Heap.ELEMENTS, causes);
            }
            threads.add(thread);
        }
        return threads;
    }

    private boolean awaitResult() {
        for (HeapObject future : call.receivers()) {
            call.produce(call.load(future, Heap.ELEMENTS));
        }
        call.add(new SpotEffect.Sync(SpotEffect.Verb.JOIN));
        return true;
    }

    private void keepResult(Set<HeapObject> futures) {
        int index = call.indexOf(Classes.OBJECT);
        if (index >= 0) {
            futures.forEach(future -> call.store(future, Heap.ELEMENTS, call.argument(index)));
            call.add(new SpotEffect.Keep(index));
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
}
