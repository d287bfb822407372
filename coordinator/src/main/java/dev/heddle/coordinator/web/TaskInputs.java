package dev.heddle.coordinator.web;

import com.google.common.collect.Maps;
import dev.heddle.engine.Options;
import dev.heddle.frontend.CompilerFlags;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.ToolInput;
import dev.heddle.model.DataModel;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a task was given, which is known before it has a result. A request that was rejected has little of it.
 *
 * @param dataModel absent unless it is a C program
 * @param headers those of its batch's upload, if it is a C program
 * @param hasLogs whether a job of it has left a log so far
 */
public record TaskInputs(
        int task,
        String name,
        boolean finished,
        @Nullable String engine,
        List<String> files,
        List<String> includeDirs,
        List<String> defines,
        List<String> compilerFlags,
        Map<String, List<String>> fileFlags,
        @Nullable DataModel dataModel,
        @Nullable Options options,
        @Nullable Limits limits,
        Scenario scenario,
        ToolInput tool,
        List<String> headers,
        boolean hasLogs) {
    public static TaskInputs of(
            int number, PlannedTask planned, boolean finished, Supplier<List<String>> headers, boolean hasLogs) {
        if (planned instanceof Task task) {
            ProgramSource source = task.source();
            boolean includes = source.files().stream()
                    .anyMatch(file -> FileNames.extension(file).equals(".c"));
            return new TaskInputs(
                    number,
                    task.name(),
                    finished,
                    task.query().engine(),
                    source.files(),
                    source.includeDirs(),
                    source.defines(),
                    CompilerFlags.words(source.compilation().flags()),
                    Maps.transformValues(source.compilation().fileFlags(), CompilerFlags::words),
                    source.files().stream().anyMatch(file -> List.of(".c", ".i").contains(FileNames.extension(file)))
                            ? source.dataModel()
                            : null,
                    task.query().options(),
                    task.limits(),
                    source.scenario(),
                    source.tool(),
                    includes ? headers.get() : List.of(),
                    hasLogs);
        }
        return new TaskInputs(
                number,
                planned.name(),
                finished,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                null,
                null,
                null,
                Scenario.NONE,
                ToolInput.NONE,
                List.of(),
                hasLogs);
    }
}
