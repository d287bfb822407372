package dev.heddle.cli;

import dev.heddle.cli.input.CompilationDatabase;
import dev.heddle.cli.input.Folders;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.input.Selection;
import dev.heddle.cli.input.Suite;
import dev.heddle.cli.input.SuiteFiles;
import dev.heddle.cli.input.SuiteReader;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.frontend.Wildcard;
import dev.heddle.worker.task.TaskRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code run} that say which tasks its arguments stand for. */
final class SuiteOptions {
    /** The tasks of one argument, and how often each runs. */
    private record Group(List<TaskRequest> requests, int repetitions) {}

    /** A batch's tasks, and its name if it has suites. */
    record Tasks(@Nullable String name, List<TaskRequest> requests) {}

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Give a suite's variable a value, such as the folder of its programs.")
    Map<String, String> variables = new LinkedHashMap<>();

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "Run the suites under their profile of this name, such as quick.")
    @Nullable
    String profile;

    @Option(
            names = "--repetitions",
            paramLabel = "N",
            description = "Run every task N times, in rounds. Default: the suite's number, or 1.")
    @Nullable
    Integer repetitions;

    @Option(
            names = "--tag",
            paramLabel = "NAME=PATTERN",
            description =
                    "Run only the tasks with such a tag, as in --tag 'rundefinition=*race*'. Of several patterns for one name, any can match.")
    List<String> tags = new ArrayList<>();

    /** Gives {@code disk} the programs that the suites generate. */
    Tasks read(List<String> arguments, TaskOptions options, LocalFiles disk, Terminal terminal) {
        if (repetitions != null) {
            UsageException.inRange("--repetitions", repetitions, 1, Suite.MAX_REPETITIONS);
        }
        Selection selection = new Selection(variables, profile, options.properties, options.settings());
        options.notes().forEach(terminal::note);
        CompilationDatabase databases = new CompilationDatabase(disk, terminal::note);
        List<Suite> suites = new ArrayList<>();
        List<Group> groups = new ArrayList<>();
        for (String argument : arguments) {
            TaskRequest alone = options.request(List.of(argument));
            List<String> inFolder = SuiteFiles.in(alone.files().get(0), disk);
            List<Suite> named = (inFolder.isEmpty() ? alone.files() : inFolder)
                    .stream()
                            .flatMap(file -> SuiteReader.read(file, disk, selection).stream())
                            .toList();
            if (named.isEmpty()) {
                groups.add(group(Stream.of(alone), 1, databases));
            }
            for (Suite suite : named) {
                suite.generated().forEach(disk::provide);
                suite.notes().forEach(terminal::note);
                // --engine makes a suite's entries for several engines the same.
                groups.add(group(
                        options.engine == null
                                ? suite.tasks().stream()
                                : suite.tasks().stream().distinct(),
                        suite.repetitions(),
                        databases));
            }
            suites.addAll(named);
        }
        checkAllUsed(suites);
        List<TaskRequest> requests = inRounds(groups);
        if (requests.isEmpty() && !tags.isEmpty()) {
            throw new UsageException("no task has the tags " + String.join(" ", tags));
        }
        if (requests.isEmpty()) {
            throw new UsageException(
                    options.properties.isEmpty()
                            ? "no task is left: the profile skips them, or the task files lack the suites' properties"
                            : "no task has the property " + String.join(" or ", options.properties));
        }
        return new Tasks(
                suites.isEmpty() ? null : suites.stream().map(Suite::name).collect(Collectors.joining(", ")), requests);
    }

    private Group group(Stream<TaskRequest> requests, int own, CompilationDatabase databases) {
        return new Group(
                requests.filter(tagged())
                        .map(Folders::expand)
                        .map(databases::expand)
                        .toList(),
                repetitions == null ? own : repetitions);
    }

    private Predicate<TaskRequest> tagged() {
        Map<String, Predicate<String>> wanted = new HashMap<>();
        for (String tag : tags) {
            String[] parts = tag.split("=", 2);
            if (parts.length < 2) {
                throw new UsageException("--tag takes NAME=PATTERN, not " + tag);
            }
            wanted.merge(parts[0], new Wildcard(parts[1])::matches, Predicate::or);
        }
        return request -> wanted.entrySet().stream()
                .allMatch(tag -> Optional.ofNullable(request.tags().get(tag.getKey()))
                        .filter(tag.getValue())
                        .isPresent());
    }

    private void checkAllUsed(List<Suite> suites) {
        for (String variable : new TreeSet<>(variables.keySet())) {
            if (suites.stream().noneMatch(suite -> suite.variables().contains(variable))) {
                throw new UsageException("no suite uses the variable " + variable);
            }
        }
        Set<String> declared = suites.stream()
                .flatMap(suite -> suite.profiles().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (profile != null && !declared.contains(profile)) {
            throw new UsageException("no suite has the profile " + profile
                    + (declared.isEmpty() ? "" : "; the profiles are " + String.join(", ", declared)));
        }
    }

    /** Every task runs once before any runs again, so that a drift of the machine spreads over all of them. */
    private static List<TaskRequest> inRounds(List<Group> groups) {
        long total = groups.stream()
                .mapToLong(group -> (long) group.requests().size() * group.repetitions())
                .sum();
        if (total > Submission.MAX_TASKS) {
            throw new UsageException("a batch can have at most " + Submission.MAX_TASKS + " tasks, not " + total);
        }
        List<TaskRequest> requests = new ArrayList<>();
        for (int round = 1; requests.size() < total; round++) {
            for (Group group : groups) {
                for (TaskRequest request : round <= group.repetitions() ? group.requests() : List.<TaskRequest>of()) {
                    requests.add(group.repetitions() == 1 ? request : request.asRepetition(round));
                }
            }
        }
        return requests;
    }
}
