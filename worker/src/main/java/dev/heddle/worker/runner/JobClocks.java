package dev.heddle.worker.runner;

import dev.heddle.worker.job.RunnerUse;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A runner's view of one job's CPU time. It is made and read on the thread that runs the job. */
final class JobClocks {
    /** Nobody compares times below this, and large batches of such jobs must stay fast. */
    static final long TRIVIAL_NANOS = 1_000_000;

    /** Further than any time limit. */
    private static final long LEAP_NANOS = Long.MAX_VALUE / 4;

    private static final long PID = ProcessHandle.current().pid();
    private static final ProcessMeter PROCESS = new ProcessMeter(PID);
    private static final JvmThreads COMPILERS = JvmThreads.compilers(PID);
    private static final JvmThreads COLLECTOR = JvmThreads.collector(PID);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final JvmThreads uncharged;
    private final BooleanSupplier stopped;
    private final long begunAt = workNanos();
    private final AtomicLong latest = new AtomicLong(Long.MIN_VALUE);
    private volatile boolean started;
    private long loadNanos;
    private long adjustmentNanos;

    JobClocks(RunnerUse use, BooleanSupplier stopped) {
        this.uncharged = use == RunnerUse.WARM ? COMPILERS : JvmThreads.NONE;
        this.stopped = stopped;
    }

    /** For deadlines, on any thread: the CPU time that counts; after a stop, from its second reading on, a time past them all. */
    long chargedNanos() {
        long leap = started && stopped.getAsBoolean() ? LEAP_NANOS : 0;
        started = true;
        long nanos = PROCESS.cpuNanos() - uncharged.cpuNanos();
        // The two readings have different steps, and a deadline that has passed must stay so.
        return latest.accumulateAndGet(nanos, Math::max) + leap;
    }

    /** Times the loading of the program. */
    <T> T load(boolean charged, Supplier<T> loading) {
        long before = workNanos();
        try {
            return loading.get();
        } finally {
            long nanos = workNanos() - before;
            loadNanos += charged ? nanos : 0;
            adjustmentNanos -= charged ? 0 : nanos;
        }
    }

    long loadNanos() {
        return loadNanos;
    }

    /** Charges the job for a load that it was spared. */
    void chargeLoad(long nanos) {
        loadNanos += nanos;
        adjustmentNanos += nanos;
    }

    FromRunner.Times times(Duration solver) {
        return new FromRunner.Times(workNanos() - begunAt, loadNanos, adjustmentNanos, solver.toNanos());
    }

    /** Of this thread and the collector. Unlike the process's time, it does not come in steps of 10 ms. */
    private static long workNanos() {
        return THREADS.getCurrentThreadCpuTime() + COLLECTOR.cpuNanos();
    }
}
