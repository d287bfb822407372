package dev.heddle.coordinator.report.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.compute.ResultSource;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import dev.heddle.worker.trace.Marks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SARIF 2.1.0: a result for each bug, with its schedule as thread flows, and a notification for each undecided task. */
final class Sarif {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private record Message(String text) {
        /** Braces would be placeholders, and brackets before a parenthesis a link. */
        static Message of(String plain) {
            return new Message(
                    Printable.line(plain).replace("{", "{{").replace("}", "}}").replace("](", "] ("));
        }
    }

    private record Rule(String id, Message shortDescription) {}

    private record Driver(String name, String version, List<Rule> rules) {}

    private record Tool(Driver driver) {}

    private record Artifact(String uri) {}

    private record Snippet(String text) {}

    private record Region(int startLine, @Nullable Snippet snippet) {}

    private record Place(
            Artifact artifactLocation, @Nullable Region region) {}

    private record Location(
            Place physicalLocation, @Nullable Message message) {
        static Location of(String file, int line, String source, @Nullable String message) {
            Region region = line < 1 ? null : new Region(line, source.isEmpty() ? null : new Snippet(source));
            return new Location(
                    new Place(new Artifact(Uris.ofPath(file)), region), message == null ? null : Message.of(message));
        }
    }

    private record Frame(Location location) {}

    private record Stack(List<Frame> frames) {}

    private record Step(
            Location location,
            int executionOrder,
            @Nullable Stack stack,
            @Nullable String importance) {}

    private record ThreadFlow(String id, Message message, List<Step> locations) {}

    private record CodeFlow(@Nullable Message message, List<ThreadFlow> threadFlows) {}

    private record About(
            @Nullable Integer task,
            String name,
            @Nullable String engine,
            @Nullable Judgement judgement) {}

    private record Bug(
            String ruleId,
            String level,
            Message message,
            List<Location> locations,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Location> relatedLocations,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<CodeFlow> codeFlows,
            About properties) {}

    private record Notification(String level, Message message, List<Location> locations) {}

    private final Writer out;
    private final Set<String> reported = new HashSet<>();
    private String separator = "";

    Sarif(Writer out) {
        this.out = out;
    }

    void write(Report report, ResultSource results) throws IOException {
        List<Rule> rules = Arrays.stream(Property.values())
                .map(property -> new Rule(property.toString(), Message.of(description(property))))
                .toList();
        out.write("{\"$schema\":\"" + SCHEMA + "\",\"version\":\"2.1.0\",\"runs\":[{\"tool\":"
                + Json.text(new Tool(new Driver("Heddle", Version.current(), rules))) + ",\"results\":[");
        results.forEachResult(
                result -> bugs(result).filter(bug -> isNew(result, bug)).forEach(this::item));
        BatchStatus batch = report.batch();
        boolean complete = batch.state() == BatchStatus.State.DONE
                && !batch.cancelled()
                && report.total().errors() == 0;
        out.write("],\"invocations\":[{\"executionSuccessful\":" + complete + ",\"toolExecutionNotifications\":[");
        separator = "";
        results.forEachResult(result -> notification(result).ifPresent(this::item));
        out.write("]}]}]}\n");
    }

    private static String description(Property property) {
        return switch (property) {
            case ASSERTION -> "An assertion can fail";
            case RACE -> "Data race";
            case ATOMICITY -> "A unit of work can be interrupted";
            case DEADLOCK -> "Deadlock";
            case TERMINATION -> "The program may never end";
        };
    }

    /** Repetitions find the same bugs again. */
    private boolean isNew(TaskResult result, Bug bug) {
        return result.repetition() == null
                || reported.add(
                        Json.digest(List.of(result.key(), bug.message(), bug.locations(), bug.relatedLocations())));
    }

    private static Stream<Bug> bugs(TaskResult result) {
        List<Bug> bugs = new ArrayList<>();
        for (WarningResult warning : result.warnings()) {
            if (warning.verdict() == Verdict.VIOLATED) {
                bugs.add(bug(
                        result,
                        warning.detail(),
                        warning.trace(),
                        List.of(access(warning.first())),
                        List.of(access(warning.second()))));
            }
        }
        List<Trace> traces =
                result.findings().stream().map(Evidence.Finding::trace).toList();
        if (traces.isEmpty() && bugs.isEmpty() && result.trace() != null) {
            traces = List.of(result.trace());
        }
        for (Trace trace : traces) {
            List<Location> end = trace.steps().isEmpty()
                    ? program(result)
                    : List.of(location(trace.steps().get(trace.steps().size() - 1), null));
            bugs.add(bug(result, trace.violation(), trace, end, List.of()));
        }
        return bugs.stream();
    }

    private static Bug bug(
            TaskResult result,
            String message,
            @Nullable Trace trace,
            List<Location> locations,
            List<Location> related) {
        // Values may rule out an atomicity schedule, and an external verdict has not been replayed.
        boolean certain = result.property() != Property.ATOMICITY && !result.external();
        return new Bug(
                result.question(),
                certain ? "error" : "warning",
                Message.of(message),
                locations,
                related,
                trace == null || trace.steps().isEmpty() ? List.of() : List.of(flow(trace)),
                new About(result.task(), result.name(), result.engine(), result.judgement()));
    }

    private static CodeFlow flow(Trace trace) {
        Map<Integer, List<Step>> byThread = new TreeMap<>();
        Map<Integer, String> marks = Marks.of(trace);
        for (int order = 0; order < trace.steps().size(); order++) {
            Trace.Step step = trace.steps().get(order);
            byThread.computeIfAbsent(step.thread(), thread -> new ArrayList<>())
                    .add(new Step(
                            location(step, Results.action(trace, order)),
                            order + 1,
                            stack(step),
                            marks.containsKey(order) ? "essential" : null));
        }
        List<ThreadFlow> flows = new ArrayList<>();
        byThread.forEach((thread, steps) -> flows.add(new ThreadFlow(
                String.valueOf(thread), Message.of(trace.threads().get(thread)), steps)));

        return new CodeFlow(
                trace.fault() instanceof Violation.Lasso lasso
                        ? Message.of("The steps from number " + (lasso.start() + 1) + " on repeat for ever.")
                        : null,
                flows);
    }

    private static @Nullable Stack stack(Trace.Step step) {
        return step.calls().size() < 2
                ? null
                : new Stack(step.calls().stream()
                        .map(call -> new Frame(Location.of(call.file(), call.line(), "", call.function())))
                        .toList());
    }

    private static Optional<Notification> notification(TaskResult result) {
        InputError error = result.error();
        if (error != null) {
            return Optional.of(new Notification(
                    "error", Message.of(error.message()), List.of(Location.of(error.file(), error.line(), "", null))));
        }
        return Optional.ofNullable(result.reason())
                .map(reason -> new Notification(
                        reason == Reason.CRASH ? "error" : "warning",
                        Message.of(Results.title(result) + ": " + result.question() + " is unknown (" + reason + "): "
                                + result.detail()),
                        program(result)))
                .or(() -> result.assumed()
                        .map(sentence -> new Notification(
                                "note",
                                Message.of(Results.title(result) + ": " + result.question() + " holds. " + sentence),
                                program(result))));
    }

    private static List<Location> program(TaskResult result) {
        return result.files().stream()
                .limit(1)
                .map(file -> Location.of(file, 0, "", null))
                .toList();
    }

    private static Location location(Trace.Step step, @Nullable String message) {
        return Location.of(step.file(), step.line(), step.source(), message);
    }

    private static Location access(WarningResult.Access access) {
        return Location.of(
                access.file(),
                access.line(),
                access.source(),
                (access.writes() ? "write in " : "read in ") + access.function());
    }

    private void item(Object value) {
        try {
            out.write(separator + "\n" + Json.text(value));
            separator = ",";
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
