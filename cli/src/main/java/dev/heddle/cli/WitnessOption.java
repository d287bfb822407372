package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.trace.Trace;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import dev.heddle.worker.witness.ViolationWitness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Saves the counterexample of {@code verify} as a witness. */
final class WitnessOption {
    @Option(
            names = "--witness",
            paramLabel = "FILE",
            description = "If a property is violated, write an SV-COMP violation witness (GraphML) to FILE.")
    @Nullable
    Path file;

    /** Refuses before the analysis what could not be written after it. */
    void check(List<PlannedTask> planned, List<String> arguments) throws IOException {
        if (file == null) {
            return;
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null
                || Files.isDirectory(file)
                || !Files.isDirectory(folder)
                || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new UsageException("--witness cannot write to " + file);
        }
        List<Task> tasks = planned.stream()
                .filter(Task.class::isInstance)
                .map(Task.class::cast)
                .toList();
        List<String> inputs = tasks.stream()
                .flatMap(task -> Stream.concat(arguments.stream(), task.source().files().stream()))
                .toList();
        for (String input : inputs) {
            if (Files.exists(file) && Files.isSameFile(file, Path.of(input))) {
                throw new UsageException("--witness would overwrite the input " + input);
            }
        }
        if (!tasks.isEmpty()
                && tasks.stream()
                        .allMatch(task -> ViolationWitness.objection(task).isPresent())) {
            throw new UsageException(
                    "--witness: " + ViolationWitness.objection(tasks.get(0)).orElseThrow());
        }
    }

    /** Writes the first counterexample that can be a witness. The results are those of the planned tasks, in their order. */
    void save(List<PlannedTask> planned, List<TaskResult> results, SourceFiles files, Terminal terminal)
            throws IOException {
        if (file == null) {
            return;
        }
        String reason = "nothing was found violated";
        for (int index = 0; index < results.size(); index++) {
            Trace trace = results.get(index).trace();
            if (trace != null && planned.get(index) instanceof Task task) {
                Optional<String> objection = ViolationWitness.objection(task, trace);
                if (objection.isEmpty()) {
                    Files.writeString(file, ViolationWitness.of(task, trace, files, Instant.now()));
                    terminal.note("wrote the witness for " + task.query().property() + " to " + file);
                    return;
                }
                reason = objection.get();
            }
        }
        terminal.note("wrote no witness: " + reason);
    }
}
