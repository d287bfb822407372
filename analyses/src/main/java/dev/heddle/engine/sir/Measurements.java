package dev.heddle.engine.sir;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The columns of Table 1 that both engines have: solver time and memory. */
final class Measurements {
    private static final Path STATUS = Path.of("/proc/self/status");

    private Measurements() {}

    /** Runs a check and adds what it has used to its counters. */
    static Result of(JobContext context, Supplier<Result> check) {
        Duration before = context.solverTime().elapsed();
        Result result = check.get();
        return result.plusStats(Map.of(
                        "solverMillis",
                        context.solverTime().elapsed().minus(before).toMillis()))
                .plusStats(peakMemory());
    }

    /** The process's peak resident set, which a runner resets for each job. Only Linux tells it. */
    private static Map<String, Long> peakMemory() {
        try (Stream<String> lines = Files.lines(STATUS, StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith("VmHWM:"))
                    .findFirst()
                    .map(line -> Map.of("peakMegabytes", Long.parseLong(line.replaceAll("\\D", "")) / 1024))
                    .orElse(Map.of());
        } catch (IOException unavailable) {
            return Map.of();
        }
    }
}
