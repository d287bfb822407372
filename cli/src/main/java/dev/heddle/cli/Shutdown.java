package dev.heddle.cli;

import java.util.concurrent.locks.LockSupport;

/** The end of the JVM after SIGTERM or Ctrl-C, while the command's own threads still run. */
final class Shutdown {
    private static final Thread NO_HOOK = new Thread(() -> {});

    private Shutdown() {}

    static boolean hasBegun() {
        try {
            Runtime.getRuntime().removeShutdownHook(NO_HOOK);
            return false;
        } catch (IllegalStateException begun) {
            return true;
        }
    }

    /** Never returns once it has begun. Whatever fails from then on fails because of it, and is not worth a report. */
    static void awaitIfBegun() {
        while (hasBegun()) {
            LockSupport.park();
        }
    }
}
