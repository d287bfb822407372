package dev.heddle.worker.task;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.InputError;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns requests into tasks. It reads task and property files, but no program. */
public final class TaskPlanner {
    private static final String DEFAULT_ENGINE = "auto";

    private record Goal(Question question, @Nullable Verdict expected) {}

    private final SourceFiles files;

    public TaskPlanner(SourceFiles files) {
        this.files = files;
    }

    /** One task for each property. Bad input rejects them all. */
    public List<PlannedTask> plan(TaskRequest request) {
        try {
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

    private static boolean isTaskFile(TaskRequest request) {
        return request.files().size() == 1 && TaskFile.isYaml(request.files().get(0));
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
        Settings settings = Objects.requireNonNullElse(request.settings(), Settings.NONE);
        return new RejectedTask(
                request.title(),
                error,
                request.tags(),
                request.repetition(),
                property,
                Objects.requireNonNullElse(settings.engine(), DEFAULT_ENGINE),
                Objects.requireNonNullElse(settings.options(), Options.DEFAULT),
                settings.scenario());
    }

    private List<PlannedTask> planProgram(TaskRequest request) {
        Language language = Language.of(request.files());
        for (String file : request.files()) {
            if (files.read(file).isEmpty()) {
                throw new InputException(file, 0, "no such file");
            }
        }
        Stream<Question> questions = request.properties().isEmpty()
                ? language.defaultProperties().stream().map(property -> new Question(property, false))
                : request.properties().stream().map(name -> Question.read(name, files));
        return tasks(
                request,
                request.files(),
                null,
                questions.map(question -> new Goal(question, null)).toList());
    }

    private List<PlannedTask> planTaskFile(TaskRequest request) {
        String name = request.files().get(0);
        TaskFile file = TaskFile.read(name, files);
        Language.of(file.inputFiles());
        List<Goal> own = new ArrayList<>();
        for (TaskFile.Claim claim : file.claims()) {
            Boolean holds = claim.holds();
            Verdict expected = holds == null ? null : holds ? Verdict.HOLDS : Verdict.VIOLATED;
            Question.of(claim.specification()).ifPresent(question -> own.add(new Goal(question, expected)));
        }
        if (!request.properties().isEmpty()) {
            List<Goal> chosen = request.properties().stream()
                    .map(property -> choose(property, own, file))
                    .toList();
            return tasks(request, file.inputFiles(), file.dataModel(), chosen);
        }
        requireAllProperties(file);
        if (own.isEmpty()) {
            throw new InputException(name, 0, "the task has no property that Heddle checks; name one");
        }
        return tasks(request, file.inputFiles(), file.dataModel(), own);
    }

    /** A property that the task file lists keeps the file's meaning and expected verdict. */
    private Goal choose(String property, List<Goal> own, TaskFile file) {
        Question asked = Question.read(property, files);
        for (Goal goal : own) {
            if (goal.question().property() == asked.property()) {
                return goal;
            }
        }
        requireAllProperties(file);
        return new Goal(asked, null);
    }

    private static void requireAllProperties(TaskFile file) {
        if (!file.unreadable().isEmpty()) {
            throw file.unreadable().get(0);
        }
    }

    private static List<PlannedTask> tasks(
            TaskRequest request, List<String> inputs, @Nullable DataModel declared, List<Goal> goals) {
        Settings settings = Objects.requireNonNullElse(request.settings(), Settings.NONE);
        DataModel usual = Objects.requireNonNullElse(declared, DataModel.LP64);
        DataModel dataModel = Objects.requireNonNullElse(settings.dataModel(), usual);
        Scenario scenario = settings.scenario();
        if (scenario.init() != null && scenario.entries().isEmpty()) {
            throw new InputException(
                    inputs.get(0), 0, "init names a function that runs before the entries, but no entry is given");
        }
        ProgramSource source =
                new ProgramSource(inputs, settings.includeDirs(), settings.defines(), dataModel, scenario);
        List<PlannedTask> tasks = new ArrayList<>();
        for (Goal goal : new LinkedHashSet<>(goals)) {
            Query query = new Query(
                    goal.question().property(),
                    goal.question().errorCallsOnly(),
                    Objects.requireNonNullElse(settings.engine(), DEFAULT_ENGINE),
                    Objects.requireNonNullElse(settings.options(), Options.DEFAULT),
                    isTaskFile(request));
            // A task file's verdicts are about its own data model, and about a run from main in which nothing fails.
            Verdict labelled = dataModel == usual && scenario.equals(Scenario.NONE) ? goal.expected() : null;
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
}
