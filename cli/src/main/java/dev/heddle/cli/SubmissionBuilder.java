package dev.heddle.cli;

import dev.heddle.Analyses;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.external.IncludedFiles;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskPlanner;
import dev.heddle.worker.task.TaskRequest;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Turns the arguments of {@code run} into a submission with every file that its tasks will read. */
final class SubmissionBuilder {
    /** The preprocessor recurses as deeply as its input nests. */
    private static final long STACK_BYTES = 512L << 20;

    private final TaskOptions options;
    private final SuiteOptions suites;
    private final Terminal terminal;
    private final LocalFiles disk = new LocalFiles();
    private final String directory = Path.of("").toAbsolutePath().toString().substring(1);
    private final Map<String, Submission.File> uploads = new TreeMap<>();
    private final Set<String> unreadable = new HashSet<>();

    SubmissionBuilder(TaskOptions options, SuiteOptions suites, Terminal terminal) {
        this.options = options;
        this.suites = suites;
        this.terminal = terminal;
    }

    Submission build(List<String> arguments) throws InterruptedException {
        SuiteOptions.Tasks tasks = suites.read(arguments, options, disk, terminal);
        collectFiles(tasks.requests());
        return UsageException.checking(
                () -> new Submission(tasks.name(), directory, List.copyOf(uploads.values()), null, tasks.requests()));
    }

    /** Plans the tasks as the coordinator will, only to see which files that and their programs read. */
    private void collectFiles(List<TaskRequest> requests) throws InterruptedException {
        SourceFiles uploading = new SourceFiles() {
            @Override
            public Optional<byte[]> read(String path) {
                return readAndUpload(path);
            }

            @Override
            public List<String> list(String folder) {
                return disk.list(folder);
            }
        };
        FutureTask<Boolean> collecting = new FutureTask<>(() -> {
            TaskPlanner planner = new TaskPlanner(uploading);
            Set<ProgramSource> seen = new HashSet<>();
            Set<ProgramSource> scanned = new HashSet<>();
            for (TaskRequest request : requests) {
                for (PlannedTask planned : planner.plan(request)) {
                    if (!(planned instanceof Task task)) {
                        continue;
                    }
                    if (EngineNames.isExternal(task.query().engine())) {
                        if (scanned.add(task.source())) {
                            IncludedFiles.read(task.source(), uploading);
                        }
                    } else if (seen.add(task.source())) {
                        Analyses.readDependencies(task.source(), uploading);
                    }
                }
            }
            return true;
        });
        new Thread(null, collecting, "dependencies", STACK_BYTES).start();
        try {
            collecting.get();
        } catch (ExecutionException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private Optional<byte[]> readAndUpload(String path) {
        try {
            Optional<byte[]> content = disk.read(path);
            content.ifPresent(bytes ->
                    uploads.computeIfAbsent(Upload.nameOf(directory, path), name -> Submission.File.of(name, bytes)));
            return content;
        } catch (InputException problem) {
            // The coordinator can only say that the file is missing.
            if (unreadable.add(path)) {
                terminal.note(String.valueOf(problem.getMessage()));
            }
            return Optional.empty();
        }
    }
}
