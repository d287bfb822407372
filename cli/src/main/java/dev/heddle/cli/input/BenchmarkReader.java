package dev.heddle.cli.input;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.FilePattern;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.Tags;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a benchmark definition of BenchExec as a suite. */
final class BenchmarkReader {
    private static final Pattern ROOT = Pattern.compile("<benchmark[\\s>]");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

    /** The elements that are about one set of tasks, the outermost first. */
    private record Scope(XmlElement benchmark, XmlElement run, XmlElement tasks) {
        List<XmlElement> all(String name) {
            return Stream.of(benchmark, run, tasks)
                    .flatMap(owner -> owner.all(name).stream())
                    .toList();
        }
    }

    private final String file;
    private final String folder;
    private final SourceFiles files;
    private final Selection selection;
    private final PropertyChoice choice;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<TaskRequest> tasks = new ArrayList<>();

    private BenchmarkReader(String file, SourceFiles files, Selection selection) {
        this.file = file;
        this.folder = FileNames.beside(file, ".");
        this.files = files;
        this.selection = selection;
        this.choice = new PropertyChoice(selection.properties(), files);
    }

    /** Goes by the text, so that a definition with a syntax error is still known as one. */
    static boolean isOne(String file, SourceFiles files) {
        return FileNames.extension(file).equals(".xml")
                && files.read(file)
                        .map(TextDecoder::decode)
                        .filter(ROOT.asPredicate())
                        .isPresent();
    }

    static Suite read(String file, SourceFiles files, Selection selection) {
        return new BenchmarkReader(file, files, selection)
                .suite(XmlElement.parse(file, files.read(file).orElseThrow()));
    }

    private Suite suite(XmlElement benchmark) {
        benchmark.allowOnly(List.of(
                "rundefinition",
                "tasks",
                "option",
                "propertyfile",
                "requiredfiles",
                "resultfiles",
                "require",
                "columns"));
        Settings limits = BenchmarkLimits.of(benchmark, notes::add);
        benchmark
                .all("columns")
                .forEach(columns -> notes.add(
                        columns.note("<columns> is not applied; the worker's configuration has 'values' for that")));
        benchmark
                .all("resultfiles")
                .forEach(results -> notes.add(results.note(
                        "<resultfiles> is not applied; the worker's configuration has 'outputs' for that")));
        benchmark.all("require").forEach(require -> notes.add(require.note("<require> is not applied")));
        if (benchmark.all("rundefinition").isEmpty()) {
            throw benchmark.error("<benchmark> needs a <rundefinition>");
        }
        Set<String> names = new HashSet<>();
        for (XmlElement run : benchmark.all("rundefinition")) {
            run.allowOnly(List.of("tasks", "option", "propertyfile", "requiredfiles"));
            if (!names.add(run.attribute("name").orElse(""))) {
                throw run.error("each <rundefinition> needs a name of its own");
            }
            Stream.concat(benchmark.all("tasks").stream(), run.all("tasks").stream())
                    .forEach(set -> add(new Scope(benchmark, run, set), limits));
        }
        return new Suite(
                benchmark.attribute("displayName").orElse(file),
                List.copyOf(tasks),
                Set.of(),
                Map.of(),
                1,
                Set.of(),
                List.copyOf(notes));
    }

    private void add(Scope scope, Settings limits) {
        XmlElement set = scope.tasks();
        set.allowOnly(List.of(
                "include",
                "includesfile",
                "exclude",
                "excludesfile",
                "append",
                "withoutfile",
                "option",
                "propertyfile",
                "requiredfiles"));
        Set<String> inputs = new LinkedHashSet<>(selected(scope, "include", "includesfile"));
        selected(scope, "exclude", "excludesfile").forEach(inputs::remove);
        Map<String, String> tags = new HashMap<>();
        scope.run().attribute("name").ifPresent(name -> tags.put(Tags.RUN_DEFINITION, name));
        set.attribute("name").ifPresent(name -> tags.put("tasks", name));
        for (String input : inputs) {
            Optional<List<String>> properties = property(scope, input)
                    .flatMap(property ->
                            choice.of(FilePrograms.program(input, List.of(input), false), List.of(property)));
            if (properties.isPresent()) {
                tasks.add(set.checking(() -> new TaskRequest(
                        input.startsWith(folder + "/") ? input.substring(folder.length() + 1) : input,
                        withAppended(scope, input),
                        properties.get(),
                        null,
                        selection.settings().over(options(scope, input, null).over(limits)),
                        tags,
                        null)));
            }
            if (tasks.size() > Submission.MAX_TASKS) {
                throw set.error("with these tasks, the benchmark has more than " + Submission.MAX_TASKS);
            }
        }
        for (XmlElement task : set.all("withoutfile")) {
            property(scope, file)
                    .flatMap(property -> choice.of(FilePrograms.program(file, List.of(file), false), List.of(property)))
                    .ifPresent(properties -> tasks.add(task.checking(() -> new TaskRequest(
                            task.text(),
                            List.of(file),
                            properties,
                            null,
                            selection
                                    .settings()
                                    .over(options(scope, file, task.text()).over(limits)),
                            tags,
                            null))));
        }
    }

    private List<String> selected(Scope scope, String patterns, String lists) {
        Stream<String> named =
                scope.tasks().all(patterns).stream().flatMap(pattern -> matches(pattern, folder, scope, null).stream());
        Stream<String> listed = scope.tasks().all(lists).stream()
                .flatMap(pattern -> matches(pattern, folder, scope, null).stream())
                .flatMap(list -> SetFile.members(".", list, files, notes::add).stream());
        return Stream.concat(named, listed).toList();
    }

    private List<String> withAppended(Scope scope, String input) {
        List<XmlElement> appended = scope.tasks().all("append");
        if (!appended.isEmpty() && TaskFile.isYaml(input)) {
            throw appended.get(0).error("<append> does not go with task files");
        }
        return Stream.concat(
                        Stream.of(input),
                        appended.stream()
                                .flatMap(pattern ->
                                        matches(pattern, FileNames.beside(input, "."), scope, input).stream()))
                .toList();
    }

    private Settings options(Scope scope, String input, @Nullable String identifier) {
        List<String> arguments = new ArrayList<>();
        for (XmlElement option : scope.all("option")) {
            Stream.concat(option.attribute("name").stream(), Stream.of(option.text()))
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> arguments.add(substitute(text, option, scope, input)));
        }
        return Settings.ofArguments(
                arguments,
                scope.all("requiredfiles").stream()
                        .flatMap(pattern -> matches(pattern, folder, scope, input).stream())
                        .toList(),
                identifier);
    }

    /** The innermost property file; nothing if the input is a task file that does not list it, or not with the wanted verdict. */
    private Optional<String> property(Scope scope, String input) {
        List<XmlElement> given = scope.all("propertyfile");
        if (given.isEmpty() || given.get(given.size() - 1).text().isEmpty()) {
            return Optional.of(Question.NONE);
        }
        XmlElement element = given.get(given.size() - 1);
        String property = matches(element, folder, scope, input).stream()
                .findFirst()
                .orElseThrow(() -> element.error("no property file matches " + element.text()));
        if (!Question.isFile(property)) {
            throw element.error("the name of a property file must end in .prp");
        }
        return Optional.of(property).filter(name -> !TaskFile.isYaml(input) || lists(input, name, element));
    }

    private boolean lists(String taskFile, String property, XmlElement element) {
        Optional<String> wanted = element.attribute("expectedverdict");
        if (wanted.filter(verdict -> !verdict.matches("true|unknown|false(\\(.+\\))?"))
                .isPresent()) {
            throw element.error("expectedverdict must be true, false, false(SUBPROPERTY) or unknown");
        }
        try {
            return TaskFile.read(taskFile, files).claims().stream()
                    .filter(claim -> isSameFile(claim.file(), property))
                    .anyMatch(claim ->
                            wanted.map(verdict -> expects(claim, verdict)).orElse(true));
        } catch (InputException broken) {
            // It shows as its task's error.
            return true;
        }
    }

    private static boolean expects(TaskFile.Claim claim, String verdict) {
        return verdict.equals(Objects.toString(claim.holds(), "unknown"))
                || verdict.equals(claim.holds() + "(" + claim.subproperty() + ")");
    }

    private static boolean isSameFile(String first, String second) {
        try {
            return Files.isSameFile(Path.of(first), Path.of(second));
        } catch (IOException gone) {
            return false;
        }
    }

    /** A pattern without a match only gets a note, as in BenchExec. One that starts with a variable's path starts from here. */
    private List<String> matches(XmlElement pattern, String start, Scope scope, @Nullable String input) {
        String text = substitute(pattern.text(), pattern, scope, input);
        String from = pattern.text().matches("\\$\\{\\w+_path}.*") ? "." : start;
        List<String> found = pattern.checking(() -> FilePattern.of(text).expand(from, files));
        if (found.isEmpty()) {
            notes.add(pattern.note("no file matches " + text));
        }
        return found;
    }

    private String substitute(String text, XmlElement place, Scope scope, @Nullable String input) {
        return VARIABLE.matcher(text)
                .replaceAll(reference -> Matcher.quoteReplacement(variable(reference.group(1), scope, input)
                        .orElseThrow(() -> place.error("Heddle has no value for " + reference.group() + " here"))));
    }

    private Optional<String> variable(String name, Scope scope, @Nullable String input) {
        Optional<String> task =
                Optional.ofNullable(input).filter(path -> TaskFile.isYaml(path) == name.startsWith("taskdef_"));
        return switch (name) {
            case "benchmark_name" -> Optional.of(FileNames.last(file).replaceFirst("\\.[^.]*$", ""));
            case "benchmark_file" -> Optional.of(FileNames.last(file));
            case "benchmark_path" -> Optional.of(folder);
            case "benchmark_path_abs" -> Optional.of(absolute(folder));
            case "rundefinition_name", "test_name" ->
                Optional.of(scope.run().attribute("name").orElse(""));
            case "inputfile_name", "taskdef_name" -> task.map(FileNames::last);
            case "inputfile_path", "taskdef_path" -> task.map(path -> FileNames.beside(path, "."));
            case "inputfile_path_abs", "taskdef_path_abs" -> task.map(path -> absolute(FileNames.beside(path, ".")));
            default -> Optional.empty();
        };
    }

    private static String absolute(String name) {
        return FileNames.resolve(System.getProperty("user.dir"), name);
    }
}
