package dev.heddle.worker.runner;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How to start a runner: on this JVM and class path. */
record RunnerCommand(String mainClass, List<String> jvmOptions) {
    static final RunnerCommand ANALYSES = new RunnerCommand(
            "dev.heddle.worker.runner.RunnerMain",
            Splitter.on(' ').omitEmptyStrings().splitToList(System.getProperty("heddle.runnerOptions", "")));

    /** What the JVM needs beside its heap. */
    private static final long MIN_OVERHEAD_BYTES = 80L << 20;

    /** The young generation starts at this size, and comes back to it between jobs. */
    static final long YOUNG_BYTES = 42L << 20;

    /** The heap never shrinks below its first size, and a job would get those pages from an earlier one for nothing. */
    private static final long INITIAL_HEAP_BYTES = 64L << 20;

    /** A heap below the limit makes the collector work harder before the slot has to kill. */
    static long heapBytes(long memoryBytes) {
        return memoryBytes - Math.max(MIN_OVERHEAD_BYTES, memoryBytes / 10);
    }

    static Path crashFile(String pid) {
        return Path.of(System.getProperty("java.io.tmpdir"), "heddle-runner-" + pid + ".log");
    }

    List<String> line(long memoryBytes) {
        long heap = heapBytes(memoryBytes);
        long initial = Math.min(INITIAL_HEAP_BYTES, heap / 2);
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:-ShrinkHeapInSteps",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + crashFile("%p"),
                "-Xlog:disable",
                // More compiler threads would come and go, and their CPU time with them.
                "-XX:CICompilerCount=2",
                "-XX:NewSize=" + (Math.min(YOUNG_BYTES, heap / 6) >> 20) + "m",
                "-Xms" + (initial >> 20) + "m",
                "-Xmx" + (heap >> 20) + "m"));
        // From this release on, Java warns when the solver's native code is loaded.
        if (Runtime.version().feature() >= 24) {
            line.add("--enable-native-access=ALL-UNNAMED");
        }
        String classData = System.getProperty("heddle.classData");
        if (classData != null) {
            line.add("-XX:SharedArchiveFile=" + classData);
        }
        String cache = System.getProperty("heddle.cache");
        if (cache != null) {
            line.add("-Dheddle.cache=" + cache);
        }
        line.addAll(jvmOptions);
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
        return line;
    }
}
