package dev.heddle.worker.runner;

/** Reads a process's CPU time and memory from {@code /proc}. Once the process is gone, every reading is 0. */
final class ProcessMeter {
    /** Linux reports CPU time in hundredths of a second, whatever its own timer is. */
    private static final long NANOS_PER_TICK = 10_000_000;
    /** Among the fields after the command's name: user and system time, then those of ended children. */
    private static final int FIRST_TIME_FIELD = 11;

    private final String folder;

    ProcessMeter(long pid) {
        this.folder = "/proc/" + pid + "/";
    }

    /** A process's parent, and its CPU time with that of the children that it has waited for. */
    record Reading(long parent, long cpuNanos) {
        static final Reading GONE = new Reading(0, 0);
    }

    long cpuNanos() {
        return read().cpuNanos();
    }

    Reading read() {
        String stat = KernelFiles.read(folder + "stat");
        if (stat.isEmpty()) {
            return Reading.GONE;
        }
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", FIRST_TIME_FIELD + 5);
        long ticks = 0;
        for (int field = FIRST_TIME_FIELD; field < FIRST_TIME_FIELD + 4; field++) {
            ticks += Long.parseLong(fields[field]);
        }
        return new Reading(Long.parseLong(fields[1]), ticks * NANOS_PER_TICK);
    }

    long residentBytes() {
        return statusBytes("VmRSS:");
    }

    long peakResidentBytes() {
        return statusBytes("VmHWM:");
    }

    /** Lowers the peak to the present resident set; false if the kernel does not allow it. */
    boolean resetPeak() {
        return KernelFiles.write(folder + "clear_refs", "5");
    }

    private long statusBytes(String key) {
        return 1024 * KernelFiles.number(folder + "status", key);
    }
}
