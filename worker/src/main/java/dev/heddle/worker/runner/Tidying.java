package dev.heddle.worker.runner;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** Gives back a runner's memory between jobs, so that the next job neither pays for it nor gets it for nothing. */
final class Tidying {
    /** A little more than the young generation holds at first, which is cheap to collect within a job. */
    private static final long MAX_GARBAGE_BYTES = RunnerCommand.YOUNG_BYTES + (2L << 20);

    private static final long MAX_GROWTH_BYTES = 8L << 20;

    private final ProcessMeter meter = new ProcessMeter(ProcessHandle.current().pid());
    private long liveBytes;
    private long residentBytes = meter.residentBytes();
    private boolean canTrim = true;

    /** Only a job whose memory is to be compared is worth a look at what the solver and the compilers have left. */
    boolean isDue(boolean thorough) {
        return usedHeapBytes() - liveBytes > MAX_GARBAGE_BYTES
                || (thorough && meter.residentBytes() - residentBytes > MAX_GROWTH_BYTES);
    }

    void run(boolean thorough) {
        System.gc();
        if (thorough && canTrim) {
            trimNativeHeap();
        }
        liveBytes = usedHeapBytes();
        residentBytes = meter.residentBytes();
    }

    private void trimNativeHeap() {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "systemTrimNativeHeap",
                            null,
                            null);
        } catch (JMException olderJvm) {
            canTrim = false;
        }
    }

    private static long usedHeapBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
