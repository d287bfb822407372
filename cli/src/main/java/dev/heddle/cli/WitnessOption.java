package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.trace.Trace;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import dev.heddle.worker.witness.NoWitnessException;
import dev.heddle.worker.witness.WitnessFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Saves a result of {@code verify} as a witness. */
final class WitnessOption {
    @Option(
            names = "--witness",
            paramLabel = "FILE",
            description = "If a property is violated, write an SV-COMP violation witness (GraphML) to FILE.")
    @Nullable
    Path graphMl;

    @Option(
            names = "--yaml-witness",
            paramLabel = "FILE",
            description = "Write an SV-COMP witness in YAML to FILE, of a violation or else of correctness.")
    @Nullable
    Path yaml;

    private record Output(String flag, WitnessFormat format, Path file) {}

    private List<Output> outputs() {
        return Stream.concat(
                        Stream.ofNullable(graphMl).map(file -> new Output("--witness", WitnessFormat.GRAPHML, file)),
                        Stream.ofNullable(yaml).map(file -> new Output("--yaml-witness", WitnessFormat.YAML, file)))
                .toList();
    }

    /** Refuses before the analysis what could not be written after it. */
    void check(List<PlannedTask> planned, List<String> arguments) throws IOException {
        if (graphMl != null
                && yaml != null
                && graphMl.toAbsolutePath()
                        .normalize()
                        .equals(yaml.toAbsolutePath().normalize())) {
            throw new UsageException("--witness and --yaml-witness name the same file");
        }
        for (Output output : outputs()) {
            check(output, planned, arguments);
        }
    }

    private static void check(Output output, List<PlannedTask> planned, List<String> arguments) throws IOException {
        Path file = output.file;
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null
                || Files.isDirectory(file)
                || !Files.isDirectory(folder)
                || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new UsageException(output.flag + " cannot write to " + file);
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
                throw new UsageException(output.flag + " would overwrite the input " + input);
            }
        }
        if (!tasks.isEmpty()
                && tasks.stream().allMatch(task -> output.format.objection(task).isPresent())) {
            throw new UsageException(
                    output.flag + ": " + output.format.objection(tasks.get(0)).orElseThrow());
        }
    }

    /** The results are those of the planned tasks, in their order. */
    void save(List<PlannedTask> planned, List<TaskResult> results, SourceFiles files, Terminal terminal)
            throws IOException {
        for (Output output : outputs()) {
            terminal.note(save(output, planned, results, files));
        }
    }

    /** Writes the first counterexample that can be a witness, or the first proof if all properties hold, and says what it has done. */
    private static String save(Output output, List<PlannedTask> planned, List<TaskResult> results, SourceFiles files)
            throws IOException {
        boolean isProved = results.stream().allMatch(output.format::takesAsProof);
        String reason = "nothing was found violated";
        for (int index = 0; index < results.size(); index++) {
            TaskResult result = results.get(index);
            Trace trace = result.trace();
            if ((trace != null || isProved) && planned.get(index) instanceof Task task) {
                try {
                    Files.writeString(
                            output.file,
                            trace == null
                                    ? output.format.ofProof(task, result.assumptions(), files, Instant.now())
                                    : output.format.ofViolation(task, trace, files, Instant.now()));
                    return "wrote the " + (isProved ? "correctness " : "") + "witness for "
                            + task.query().property() + " to " + output.file;
                } catch (NoWitnessException refusal) {
                    reason = String.valueOf(refusal.getMessage());
                }
            }
        }
        return "wrote no " + (output.format == WitnessFormat.YAML ? "YAML " : "") + "witness: " + reason;
    }
}
