package dev.heddle.frontend.java.flow;

import java.util.List;

/** Threads that the library makes for a task: by its thread factories, by builders, and {@code startVirtualThread}. */
record ThreadMaking(Flow flow, ThreadCall threads, Invocation call) {
    /** Applies the model, if there is one for this call. */
    boolean apply() {
        boolean onBuilder = call.owner().startsWith(ThreadCall.THREAD + "$Builder");
        if (call.label().equals("Thread.startVirtualThread")
                || (onBuilder && call.name().equals("start"))) {
            threads.start(make());
            return true;
        } else if (call.owner().equals("java/util/concurrent/ThreadFactory")
                || (onBuilder && call.name().equals("unstarted"))) {
            make();
        } else if (onBuilder && call.name().matches("name|daemon|priority|stackSize|inheritInheritableThreadLocals")) {
            call.produce(call.receivers());
        } else if (call.label().matches("Thread.of(Virtual|Platform)")
                || (onBuilder && call.name().equals("factory"))) {
            call.produce(List.of(flow.heap.opaque(call.spot(), call.result().getInternalName())));
        } else {
            return false;
        }
        call.add(new SpotEffect.Library());
        return true;
    }

    private HeapObject make() {
        Spot spot = call.spot();
        int task = call.arguments().size() - 1;
        HeapObject thread = flow.heap.allocated(spot, ThreadCall.THREAD);
        flow.heap.store(spot, thread, ThreadCall.RUNNABLE, call.operand(task), call.argument(task));
        call.produce(List.of(thread));
        call.add(new SpotEffect.Keep(task));
        return thread;
    }
}
