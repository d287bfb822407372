package dev.heddle.worker.external;

import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Asks a tool-info module one question in a Python process of its own, which is not charged to any job.
 *
 * @param pythonPath the folders with BenchExec and the module, if they are not installed
 */
public record ToolInfoBridge(Path python, List<Path> pythonPath, String module) {
    private static final long LIMIT_SECONDS = 60;

    record Search(@Nullable String toolDirectory) {}

    /** Its {@code programFiles} are those entries of the tool's folder that the module says it needs. */
    record Tool(
            String executable,
            String version,
            @Nullable String workingDirectory,
            List<String> programFiles,
            @Nullable String state) {}

    record Task(
            String executable,
            @Nullable String workingDirectory,
            List<String> arguments,
            List<String> files,
            @Nullable String identifier,
            @Nullable String propertyFile,
            Map<String, String> options,
            long cpuSeconds,
            long memoryBytes,
            @Nullable String state) {}

    record Command(
            List<String> words,
            @Nullable String unsupported,
            @Nullable String state) {}

    record Run(
            List<String> command,
            int exitCode,
            String outputFile,
            List<String> columns,
            @Nullable String state) {}

    record Status(String status, Map<String, String> columns) {}

    Tool tool(Search search, Path folder) throws IOException, InterruptedException {
        return ask("tool", search, Tool.class, folder);
    }

    Command command(Task task, Path folder) throws IOException, InterruptedException {
        return ask("command", task, Command.class, folder);
    }

    Status status(Run run, Path folder) throws IOException, InterruptedException {
        return ask("status", run, Status.class, folder);
    }

    /** Files stand in for pipes, so that no read or write can outlast the time limit. */
    private <T> T ask(String question, Record details, Class<T> answerType, Path folder)
            throws IOException, InterruptedException {
        try (Workspace scratch = new Workspace()) {
            Path script = scratch.root().resolve("tool_info.py");
            try (InputStream text = Objects.requireNonNull(ToolInfoBridge.class.getResourceAsStream("tool_info.py"))) {
                Files.copy(text, script);
            }
            Path answer = scratch.root().resolve("answer.json");
            ProcessBuilder builder = new ProcessBuilder(
                            python.toString(), script.toString(), module, question, answer.toString())
                    .directory(folder.toFile())
                    .redirectInput(Files.write(scratch.root().resolve("question.json"), Json.bytes(details))
                            .toFile())
                    .redirectOutput(scratch.output().toFile())
                    .redirectErrorStream(true);
            builder.environment().keySet().removeIf(name -> name.startsWith("HEDDLE_"));
            if (!pythonPath.isEmpty()) {
                builder.environment()
                        .merge(
                                "PYTHONPATH",
                                pythonPath.stream().map(Path::toString).collect(Collectors.joining(":")),
                                (inherited, own) -> own + ":" + inherited);
            }
            if (finish(builder.start()) != 0) {
                String output = JobLog.read(JobLog.OUTPUT, scratch.output(), JobLog.MAX_OUTPUT_BYTES)
                        .text();
                throw new IOException("the tool-info module " + module + " failed: "
                        + output.strip().replace('\n', ' '));
            }
            return Json.read(Files.readAllBytes(answer), answerType);
        }
    }

    private int finish(Process process) throws IOException, InterruptedException {
        try {
            if (!process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("the tool-info module " + module + " did not answer in " + LIMIT_SECONDS + " s");
            }
            return process.exitValue();
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }
}
