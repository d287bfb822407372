package dev.heddle.coordinator.batch;

import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.task.EngineChange;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a rerun differs from the batch that it repeats. What is absent stays as it was.
 *
 * @param only the outcomes of the tasks that run again
 */
public record RerunChanges(
        @Nullable Outcomes only,
        @Nullable String engine,
        @Nullable String timeout,
        @Nullable String wallTimeout,
        @Nullable String memory,
        @Nullable RunnerUse runner) {
    public static final RerunChanges NONE = new RerunChanges(null, null, null, null, null, null);

    /** Throws {@link IllegalArgumentException} for a value that no task could run with. */
    public RerunChanges {
        Optional.ofNullable(engine).ifPresent(EngineNames::check);
        Optional.ofNullable(timeout).ifPresent(Limits::parseMillis);
        Optional.ofNullable(wallTimeout).ifPresent(Limits::parseMillis);
        Optional.ofNullable(memory).ifPresent(Limits::parseBytes);
    }

    public boolean repeats(TaskResult result) {
        return only == null || only.test(result);
    }

    public PlannedTask applyTo(PlannedTask planned) {
        PlannedTask moved = engine == null ? planned : new EngineChange(engine).applyTo(planned);
        return moved instanceof Task task
                ? new Task(
                        task.name(),
                        task.source(),
                        task.query(),
                        applyTo(task.limits()),
                        task.expected(),
                        task.tags(),
                        task.repetition())
                : moved;
    }

    private Limits applyTo(Limits limits) {
        return new Limits(
                timeout == null ? limits.cpuMillis() : Limits.parseMillis(timeout),
                memory == null ? limits.memoryBytes() : Limits.parseBytes(memory),
                runner == null ? limits.runner() : runner,
                wallTimeout == null ? limits.wallMillis() : Long.valueOf(Limits.parseMillis(wallTimeout)),
                limits.confined());
    }

    /** A changed rerun is another experiment, so it gets another name: batches of the baseline's name are compared with it. */
    public @Nullable String rename(@Nullable String original) {
        String changes = Stream.of(
                        phrase("only", only),
                        phrase("engine", engine),
                        phrase("timeout", timeout),
                        phrase("wall timeout", wallTimeout),
                        phrase("memory", memory),
                        phrase("runner", runner))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
        return changes.isEmpty() ? original : Objects.requireNonNullElse(original, "rerun") + " (" + changes + ")";
    }

    private static Optional<String> phrase(String what, @Nullable Object value) {
        return Optional.ofNullable(value)
                .map(given -> what + " "
                        + (given instanceof RunnerUse use
                                ? use.name().toLowerCase(Locale.ROOT)
                                : given.toString().strip()));
    }
}
