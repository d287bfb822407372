package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import java.util.List;

/** Monitors, {@code ReentrantLock}, {@code ReentrantReadWriteLock} and their conditions. */
record LockCall(Flow flow, Invocation call) {
    private static final String LOCKS = "java/util/concurrent/locks/";

    /** Applies the model, if there is one for this call. */
    boolean apply() {
        if (call.owner().equals(Classes.OBJECT) && call.name().equals("wait")) {
            return sync(SpotEffect.Verb.WAIT);
        } else if (!call.owner().startsWith(LOCKS) || !call.hasReceiver()) {
            return false;
        } else if (call.owner().endsWith("/Condition")) {
            return call.name().startsWith("await") ? sync(SpotEffect.Verb.AWAIT) : pass();
        } else if (call.owner().endsWith("ReadWriteLock") && call.name().matches("(read|write)Lock")) {
            return derive(call.name().equals("readLock") ? Locks.READ : Locks.WRITE);
        } else if (!call.owner().endsWith("Lock") || call.owner().endsWith("StampedLock")) {
            return false;
        }
        return switch (call.name()) {
            case "lock", "lockInterruptibly" -> sync(SpotEffect.Verb.LOCK);
            case "tryLock" -> sync(SpotEffect.Verb.TRY_LOCK);
            case "unlock" -> sync(SpotEffect.Verb.UNLOCK);
            case "newCondition" -> derive(LOCKS + "Condition");
            default -> !Classes.isReference(call.result()) && pass();
        };
    }

    private boolean sync(SpotEffect.Verb verb) {
        call.add(new SpotEffect.Sync(verb));
        return true;
    }

    private boolean pass() {
        call.add(new SpotEffect.Library());
        return true;
    }

    private boolean derive(String type) {
        for (HeapObject lock : call.receivers()) {
            HeapObject whole = lock.whole();
            call.produce(List.of(
                    lock.isOpaque()
                            ? flow.heap.opaque(call.spot(), type)
                            : flow.heap.object(null, type, "of " + whole.id(), HeapObject.Nature.MANY, whole)));
        }
        return pass();
    }
}
