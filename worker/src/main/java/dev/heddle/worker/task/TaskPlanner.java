package dev.heddle.worker.task;

import dev.heddle.Analyses;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.Compilation;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.ToolInput;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.InputError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns requests into tasks. It reads task and property files, but no program. */
public final class TaskPlanner {
    private static final String DEFAULT_ENGINE = "auto";

    /** Fills the query of a task whose question is none of Heddle's. */
    private static final Question UNUSED = new Question(Property.ASSERTION, false);

    private final SourceFiles files;

    public TaskPlanner(SourceFiles files) {
        this.files = files;
    }

    /** One task for each property. Bad input rejects them all. */
    public List<PlannedTask> plan(TaskRequest asked) {
        TaskRequest request = spelledOut(asked);
        try {
            checkSettings(request);
            return isTaskFile(request) ? planTaskFile(request) : planProgram(request);
        } catch (InputException problem) {
            InputError error = InputError.of(problem);
            List<Property> known = knownProperties(request);
            return known.isEmpty()
                    ? List.of(rejected(request, error, null))
                    : known.stream()
                            .map(property -> rejected(request, error, property))
                            .toList();
        }
    }

    /** Whether only an external verifier can read a program of these files. */
    public static boolean isForeign(List<String> program) {
        return Language.isForeign(program);
    }

    /** Whether these are the files of a Java program. */
    public static boolean isJava(List<String> program) {
        return program.stream().allMatch(file -> Language.JAVA.extensions().contains(FileNames.extension(file)));
    }

    /** The request with the safety properties of its language in place of {@link Question#ALL}. */
    private static TaskRequest spelledOut(TaskRequest request) {
        List<Property> all = (isJava(request.files()) ? Language.JAVA : Language.C).safetyProperties();
        return request.withProperties(request.properties().stream()
                .flatMap(name -> name.equals(Question.ALL) ? all.stream().map(Property::toString) : Stream.of(name))
                .toList());
    }

    private static boolean isTaskFile(TaskRequest request) {
        return request.files().size() == 1 && TaskFile.isYaml(request.files().get(0));
    }

    private static Settings settings(TaskRequest request) {
        return Objects.requireNonNullElse(request.settings(), Settings.NONE);
    }

    private static String engine(TaskRequest request) {
        return Objects.requireNonNullElse(settings(request).engine(), DEFAULT_ENGINE);
    }

    private static boolean isExternal(TaskRequest request) {
        return EngineNames.isExternal(engine(request));
    }

    /** A setting that the engine passed over would give a variant that differs in nothing. */
    private static void checkSettings(TaskRequest request) {
        Settings settings = settings(request);
        String file = request.files().get(0);
        if (isExternal(request)) {
            checkExternal(file, engine(request), settings.options(), settings.scenario(), settings.compilation());
        } else if (settings.options() != null) {
            checkVariant(file, engine(request), settings.options());
        }
        if (!isExternal(request)
                && !((settings.arguments().isEmpty() || isJava(request.files()))
                        && settings.requiredFiles().isEmpty()
                        && settings.withoutFile() == null)) {
            throw new InputException(
                    file,
                    0,
                    "only an external verifier takes arguments or requiredFiles, and " + engine(request) + " is none");
        }
        if (!settings.classPath().isEmpty() && !isJava(request.files())) {
            throw new InputException(file, 0, "only a Java program takes classPath");
        }
        if (settings.init() != null && settings.entry().isEmpty()) {
            throw new InputException(
                    file, 0, "init names a function that runs before the entries, but no entry is given");
        }
    }

    static void checkVariant(String file, String engine, Options options) {
        try {
            Analyses.engine(engine).ifPresent(known -> known.checkVariant(options));
        } catch (IllegalArgumentException unknown) {
            throw new InputException(file, 0, String.valueOf(unknown.getMessage()));
        }
    }

    static void checkExternal(
            String file, String engine, @Nullable Options options, Scenario scenario, Compilation compilation) {
        Set<String> ownSettings = new TreeSet<>(TaskKey.namesOfChanged(options, scenario));
        // An external verifier gives one verdict, and so does what this option asks.
        ownSettings.remove("firstRace");
        if (!compilation.equals(Compilation.NONE)) {
            ownSettings.add("compiler flags other than -I and -D");
        }
        if (!ownSettings.isEmpty()) {
            throw new InputException(
                    file,
                    0,
                    engine + " cannot take " + String.join(" or ", ownSettings)
                            + "; give an external verifier arguments of its own");
        }
    }

    /** None if they are in a file that cannot be read. */
    private List<Property> knownProperties(TaskRequest request) {
        try {
            return request.properties().isEmpty()
                    ? Language.of(request.files()).defaultProperties()
                    : request.properties().stream()
                            .map(name -> Question.read(name, files).property())
                            .distinct()
                            .toList();
        } catch (InputException unreadable) {
            return List.of();
        }
    }

    private static PlannedTask rejected(TaskRequest request, InputError error, @Nullable Property property) {
        Settings settings = settings(request);
        return new RejectedTask(
                request.title(),
                error,
                request.tags(),
                request.repetition(),
                property,
                engine(request),
                Objects.requireNonNullElse(settings.options(), Options.DEFAULT),
                settings.scenario(),
                ToolInput.of(settings.arguments()));
    }

    private List<PlannedTask> planProgram(TaskRequest request) {
        List<Goal> usual = isExternal(request) && Language.isForeign(request.files())
                ? List.of(Goal.NONE)
                : Language.of(request.files()).defaultProperties().stream()
                        .map(property -> Goal.of(new Question(property, false)))
                        .toList();
        request.files().forEach(this::require);
        settings(request).classPath().forEach(this::require);
        return tasks(
                request,
                null,
                request.properties().isEmpty() ? usual : named(request).toList());
    }

    private void require(String file) {
        if (files.read(file).isEmpty()) {
            throw new InputException(file, 0, "no such file");
        }
    }

    private Stream<Goal> named(TaskRequest request) {
        return request.properties().stream().map(name -> Goal.read(name, isExternal(request), files));
    }

    private List<PlannedTask> planTaskFile(TaskRequest request) {
        String name = request.files().get(0);
        TaskFile file = TaskFile.read(name, files);
        if (!isExternal(request)) {
            file.requireC();
            file.inputFiles().forEach(this::require);
            Language.of(file.inputFiles());
        }
        if (!request.properties().isEmpty()) {
            return tasks(
                    request,
                    file,
                    named(request).map(asked -> choose(asked, file)).toList());
        }
        List<Goal> listed = file.claims().stream()
                .map(claim -> Goal.of(claim, isExternal(request)))
                .toList();
        List<Goal> known = listed.stream()
                .filter(goal -> goal.question() != null && goal.question().isUsual())
                .toList();
        if (known.isEmpty() && isExternal(request) && !listed.isEmpty()) {
            return tasks(request, file, listed);
        }
        requireAllProperties(file);
        if (known.isEmpty() && !isExternal(request)) {
            throw new InputException(name, 0, "the task has no property that Heddle checks unasked; name one");
        }
        return tasks(request, file, known.isEmpty() ? List.of(Goal.NONE) : known);
    }

    /** A property that the task file lists keeps the file's meaning and expected verdict. */
    private Goal choose(Goal asked, TaskFile file) {
        for (TaskFile.Claim claim : file.claims()) {
            Goal goal = Goal.of(claim, asked.question() == null);
            if (goal.asksTheSameAs(asked, files)) {
                return goal;
            }
        }
        if (asked.question() != null) {
            requireAllProperties(file);
        }
        return asked;
    }

    private static void requireAllProperties(TaskFile file) {
        if (!file.unreadable().isEmpty()) {
            throw file.unreadable().get(0);
        }
    }

    private List<PlannedTask> tasks(TaskRequest request, @Nullable TaskFile file, List<Goal> goals) {
        Settings settings = settings(request);
        DataModel usual = Objects.requireNonNullElse(file == null ? null : file.dataModel(), DataModel.LP64);
        List<String> program = file == null ? request.files() : file.inputFiles();
        Compilation compilation = settings.compilation();
        Set<String> members = Set.copyOf(program);
        for (String flagged : compilation.fileFlags().keySet()) {
            if (!members.contains(flagged)) {
                throw new InputException(flagged, 0, "it has compiler flags, but is none of the program's files");
            }
        }
        DataModel dataModel = Optional.ofNullable(settings.dataModel())
                .or(() -> compilation.dataModel(program))
                .orElse(usual);
        Scenario scenario = settings.scenario();
        List<PlannedTask> tasks = new ArrayList<>();
        for (Goal goal : new LinkedHashSet<>(goals)) {
            ProgramSource source = new ProgramSource(
                    program,
                    settings.includeDirs(),
                    settings.defines(),
                    dataModel,
                    scenario,
                    isExternal(request) ? toolInput(settings, file, goal) : ToolInput.of(settings.arguments()),
                    compilation);
            Question question = Objects.requireNonNullElse(goal.question(), UNUSED);
            Query query = new Query(
                    question.property(),
                    question.errorCallsOnly(),
                    engine(request),
                    Objects.requireNonNullElse(settings.options(), Options.DEFAULT),
                    file != null);
            // A task file's verdicts are about its own data model, and about a run from main in which nothing fails,
            // under any scheduler.
            Verdict labelled = dataModel == usual && scenario.equals(Scenario.NONE) && !query.asksForFairTermination()
                    ? goal.expected()
                    : null;
            tasks.add(new Task(
                    request.title(),
                    source,
                    query,
                    settings.limits(),
                    request.expected() == null ? labelled : request.expected(),
                    request.tags(),
                    request.repetition()));
        }
        return tasks;
    }

    private ToolInput toolInput(Settings settings, @Nullable TaskFile file, Goal goal) {
        settings.requiredFiles().forEach(this::require);
        Set<String> required = new LinkedHashSet<>(settings.requiredFiles());
        Map<String, String> options = new HashMap<>();
        if (file != null) {
            required.addAll(file.requiredFiles(files));
            options.putAll(file.options());
        }
        if (settings.dataModel() != null) {
            options.put("data_model", settings.dataModel().name());
            options.putIfAbsent("language", "C");
        }
        return new ToolInput(
                settings.arguments(),
                List.copyOf(required),
                goal.question() == null,
                goal.file(),
                options,
                settings.withoutFile(),
                goal.subproperty());
    }
}
