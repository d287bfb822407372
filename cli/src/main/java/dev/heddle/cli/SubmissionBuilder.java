package dev.heddle.cli;

import dev.heddle.Analyses;
import dev.heddle.cli.input.Folders;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.input.Suite;
import dev.heddle.cli.input.SuiteReader;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskPlanner;
import dev.heddle.worker.task.TaskRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Turns the arguments of {@code run} into a submission with every file that its tasks will read. */
final class SubmissionBuilder {
    /** The preprocessor recurses as deeply as its input nests. */
    private static final long STACK_BYTES = 512L << 20;

    private final TaskOptions options;
    private final Map<String, String> variables;
    private final Terminal terminal;
    private final LocalFiles disk = new LocalFiles();
    private final String directory = Path.of("").toAbsolutePath().toString().substring(1);
    private final Map<String, Submission.File> uploads = new TreeMap<>();
    private final Set<String> unreadable = new HashSet<>();

    SubmissionBuilder(TaskOptions options, Map<String, String> variables, Terminal terminal) {
        this.options = options;
        this.variables = variables;
        this.terminal = terminal;
    }

    Submission build(List<String> arguments) throws InterruptedException {
        List<TaskRequest> requests = new ArrayList<>();
        List<String> names = new ArrayList<>();
        Set<String> unused = new TreeSet<>(variables.keySet());
        for (String argument : arguments) {
            TaskRequest alone = options.request(List.of(argument));
            Optional<Suite> suite = SuiteReader.read(alone.files().get(0), disk, variables);
            if (suite.isPresent()) {
                names.add(suite.get().name());
                suite.get().generated().forEach(disk::provide);
                unused.removeAll(suite.get().variables());
                Stream<TaskRequest> entries =
                        suite.get().tasks().stream().flatMap(entry -> withOptions(entry).stream());
                // --engine makes an entry's rows for several engines the same.
                (options.engine == null ? entries : entries.distinct()).forEach(requests::add);
            } else {
                requests.add(alone);
            }
        }
        if (!unused.isEmpty()) {
            throw new UsageException(
                    "no suite uses the variable " + unused.iterator().next());
        }
        if (requests.isEmpty()) {
            throw new UsageException("no task has the property " + String.join(" or ", options.properties));
        }
        requests.replaceAll(Folders::expand);
        collectFiles(requests);
        return UsageException.checking(() -> new Submission(
                names.isEmpty() ? null : String.join(", ", names),
                directory,
                List.copyOf(uploads.values()),
                null,
                requests));
    }

    /** A suite's entry under the command line's options, or nothing if it has none of the properties asked for. */
    private Optional<TaskRequest> withOptions(TaskRequest entry) {
        List<String> properties = entry.properties().isEmpty()
                ? options.properties
                : entry.properties().stream().filter(this::isAskedFor).toList();
        if (properties.isEmpty() && !entry.properties().isEmpty()) {
            return Optional.empty();
        }
        Settings own = Objects.requireNonNullElse(entry.settings(), Settings.NONE);
        return Optional.of(new TaskRequest(
                entry.name(),
                entry.files(),
                properties,
                entry.expected(),
                options.settings().over(own)));
    }

    private boolean isAskedFor(String property) {
        return options.properties.isEmpty()
                || options.properties.stream()
                        .anyMatch(asked -> Question.read(asked, disk).property()
                                == Question.read(property, disk).property());
    }

    /** Plans the tasks as the coordinator will, only to see which files that and their programs read. */
    private void collectFiles(List<TaskRequest> requests) throws InterruptedException {
        FutureTask<Boolean> collecting = new FutureTask<>(() -> {
            TaskPlanner planner = new TaskPlanner(this::readAndUpload);
            Set<ProgramSource> seen = new HashSet<>();
            for (TaskRequest request : requests) {
                for (PlannedTask planned : planner.plan(request)) {
                    if (planned instanceof Task task && seen.add(task.source())) {
                        Analyses.readDependencies(task.source(), this::readAndUpload);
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
