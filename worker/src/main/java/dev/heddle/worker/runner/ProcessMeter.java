package dev.heddle.worker.runner;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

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

    long cpuNanos() {
        String stat = read("stat");
        if (stat.isEmpty()) {
            return 0;
        }
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", FIRST_TIME_FIELD + 5);
        long ticks = 0;
        for (int field = FIRST_TIME_FIELD; field < FIRST_TIME_FIELD + 4; field++) {
            ticks += Long.parseLong(fields[field]);
        }
        return ticks * NANOS_PER_TICK;
    }

    long residentBytes() {
        return statusBytes("VmRSS:");
    }

    long peakResidentBytes() {
        return statusBytes("VmHWM:");
    }

    /** Lowers the peak to the present resident set; false if the kernel does not allow it. */
    boolean resetPeak() {
        try (OutputStream control = new FileOutputStream(folder + "clear_refs")) {
            control.write('5');
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private long statusBytes(String key) {
        String status = read("status");
        int start = status.indexOf(key);
        return start < 0
                ? 0
                : 1024
                        * Long.parseLong(status.substring(start + key.length(), status.indexOf("kB", start))
                                .strip());
    }

    private String read(String file) {
        try (InputStream input = new FileInputStream(folder + file)) {
            return new String(input.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException gone) {
            return "";
        }
    }
}
