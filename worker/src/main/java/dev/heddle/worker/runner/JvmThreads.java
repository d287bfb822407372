package dev.heddle.worker.runner;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads the CPU time of some of a JVM's own threads from {@code /proc}. It is 0 on a kernel that does not tell. */
final class JvmThreads {
    static final JvmThreads NONE = new JvmThreads(List.of());

    private final List<String> files;

    private JvmThreads(List<String> files) {
        this.files = files;
    }

    /** The JVM must have started. */
    static JvmThreads compilers(long pid) {
        return named(pid, Pattern.compile("C[12] Compiler"));
    }

    /** The serial collector works on this thread. */
    static JvmThreads collector(long pid) {
        return named(pid, Pattern.compile("VM Thread"));
    }

    private static JvmThreads named(long pid, Pattern name) {
        File[] threads = Objects.requireNonNullElse(new File("/proc/" + pid + "/task").listFiles(), new File[0]);
        return new JvmThreads(Arrays.stream(threads)
                .filter(thread ->
                        name.matcher(KernelFiles.read(thread + "/comm")).lookingAt())
                .map(thread -> thread + "/schedstat")
                .toList());
    }

    long cpuNanos() {
        long nanos = 0;
        for (String file : files) {
            String text = KernelFiles.read(file);
            nanos += text.isEmpty() ? 0 : Long.parseLong(text, 0, text.indexOf(' '), 10);
        }
        return nanos;
    }
}
