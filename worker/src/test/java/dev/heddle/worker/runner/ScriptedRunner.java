package dev.heddle.worker.runner;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Result;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.JobOrder;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A real runner whose jobs behave, or misbehave, as their label says. */
public final class ScriptedRunner {
    /** The optimizing compiler is off: it takes 10 to 20 MB when it pleases, and these jobs have to use known amounts. */
    static final RunnerCommand COMMAND =
            new RunnerCommand(ScriptedRunner.class.getName(), List.of("-XX:TieredStopAtLevel=1"));

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final List<ByteBuffer> KEPT = new ArrayList<>();

    private static int runs;

    private ScriptedRunner() {}

    public static void main(String[] arguments) {
        new RunnerLoop(ScriptedRunner::run).serve(() -> {});
    }

    private static Outcome run(JobOrder order, SourceFiles files, JobContext context, JobClocks clocks) {
        String script = order.job().part().label();
        String amount = order.job().part().argument();
        byte[] content = files.read("input").orElseThrow();
        if (amount.equals("after a race")) {
            context.progress().update(1, () -> Result.violated(new Trace("a race", List.of("main"))));
        }
        switch (script) {
            case "long-trace" -> {
                Trace.Step step = new Trace.Step(0, "a.c", 1, "x".repeat(10_000), List.of(), List.of(), null);
                return Result.violated(new Trace(
                        "a race", List.of("main"), Collections.nCopies(10_000, step), new Violation.Race(List.of())));
            }
            case "echo" -> {
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8)
                        .print("noise from native code");
                return Result.holds(new String(content, StandardCharsets.UTF_8));
            }
            case "poll" -> {
                while (true) {
                    context.deadline().check();
                }
            }
            case "spin" -> {
                context.solverTime().start();
                while (true) {
                    Thread.onSpinWait();
                }
            }
            case "sleep" -> {
                while (true) {
                    LockSupport.park();
                }
            }
            case "heap" -> {
                return Result.holds("filled " + new long[1 << 28].length);
            }
            case "native" -> {
                byte[] heap = new byte[100 << 20];
                ByteBuffer outside = ByteBuffer.allocateDirect(160 << 20);
                return Result.holds("filled " + (heap.length + outside.capacity()));
            }
            case "burn" -> burn(Long.parseLong(amount) * 1_000_000);
            case "warm-up" -> burn(runs++ < 3 ? 100_000_000 : 20_000_000);
            case "allocate" -> {
                return Result.holds("filled "
                        + ByteBuffer.allocateDirect(Integer.parseInt(amount) << 20)
                                .capacity());
            }
            // The shell reads its own user and system time, in hundredths of a second.
            case "child-burn" ->
                shell(
                                "while read -r a a a a a a a a a a a a a user system a < /proc/$$/stat && [ $((10 * (user + system))) -lt "
                                        + amount + " ]; do :; done")
                        .onExit()
                        .join();
            // Nobody reads the pipe, so dd keeps its full buffer.
            case "child-allocate" ->
                shell("dd if=/dev/zero bs=" + amount + "M count=1 iflag=fullblock | (head -c 1; sleep 0.5)")
                        .onExit()
                        .join();
            case "child-stay" -> {
                Process child = shell("exec sleep 600");
                burn(20_000_000);
                return Result.holds(String.valueOf(child.pid()));
            }
            case "litter" -> {
                List<byte[]> kept = Stream.generate(() -> new byte[1 << 10])
                        .limit(Long.parseLong(amount) << 10)
                        .toList();
                burn(kept.size());
            }
            case "keep" -> KEPT.add(ByteBuffer.allocateDirect(Integer.parseInt(amount) << 20));
            case "halt" -> {
                System.err.println("last words");
                Runtime.getRuntime().halt(7);
            }
            case "throw" -> throw new IllegalStateException("a bug");
            case "refuse" -> throw new InputException("a.c", 3, "bad");
            case "recurse" -> {
                return Result.holds(String.valueOf(depth(1_000_000)));
            }
            default -> {}
        }
        return Result.holds(String.valueOf(ProcessHandle.current().pid()));
    }

    private static void burn(long nanos) {
        long end = THREADS.getCurrentThreadCpuTime() + nanos;
        while (THREADS.getCurrentThreadCpuTime() < end) {
            Thread.onSpinWait();
        }
    }

    private static Process shell(String script) {
        try {
            return new ProcessBuilder("sh", "-c", script).start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static int depth(int left) {
        return left == 0 ? 0 : 1 + depth(left - 1);
    }
}
