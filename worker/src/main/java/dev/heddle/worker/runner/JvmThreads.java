package dev.heddle.worker.runner;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the CPU time of some of a JVM's own threads from {@code /proc}. It is 0 on a kernel that does not tell. The files stay
 * open, since opening them would take longer than a trivial job.
 */
final class JvmThreads implements AutoCloseable {
    static final JvmThreads NONE = new JvmThreads(List.of());

    private final List<RandomAccessFile> files;
    private final byte[] text = new byte[64];

    private JvmThreads(List<RandomAccessFile> files) {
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
                .flatMap(thread -> open(thread + "/schedstat").stream())
                .toList());
    }

    private static Optional<RandomAccessFile> open(String file) {
        try {
            return Optional.of(new RandomAccessFile(file, "r"));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** It is 0 once the JVM is gone. */
    synchronized long cpuNanos() {
        long sum = 0;
        try {
            for (RandomAccessFile file : files) {
                file.seek(0);
                int length = file.read(text);
                long nanos = 0;
                for (int index = 0; index < length && text[index] != ' '; index++) {
                    nanos = 10 * nanos + text[index] - '0';
                }
                sum += nanos;
            }
        } catch (IOException gone) {
            return 0;
        }
        return sum;
    }

    @Override
    public synchronized void close() {
        for (RandomAccessFile file : files) {
            try {
                file.close();
            } catch (IOException ignored) {
                // Nothing was written to it.
            }
        }
    }
}
