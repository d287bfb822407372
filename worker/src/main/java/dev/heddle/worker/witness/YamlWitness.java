package dev.heddle.worker.witness;

import com.google.common.collect.ImmutableMap;
import dev.heddle.engine.Property;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.c.CFrontEnd;
import dev.heddle.frontend.c.Outline;
import dev.heddle.frontend.task.Specification;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.Task;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** The documents of SV-COMP's YAML format. */
final class YamlWitness {
    private static final String VERSION = "2.2";

    /** A document takes some kilobytes of memory for each while it is written. */
    private static final int MAX_SEGMENTS = 20_000;

    private YamlWitness() {}

    static String ofViolation(Task task, Trace trace, SourceFiles files, Instant now) {
        String program = task.source().files().get(0);
        Violation violation = Objects.requireNonNull(trace.fault());
        List<List<Waypoint>> segments = Segments.of(program, trace, violation, outline(task, files));
        if (segments.size() > MAX_SEGMENTS) {
            segments = segments.stream()
                    .filter(segment -> !segment.get(0).isOptional())
                    .toList();
        }
        if (segments.size() > MAX_SEGMENTS) {
            throw new NoWitnessException("the run has more inputs and threads than the limit of " + MAX_SEGMENTS);
        }
        String specification = violation instanceof Violation.Fault fault
                ? fault.kind()
                        .partOfMemsafety()
                        .map(part -> Specification.lineOf("G " + part))
                        .orElseGet(Specification.NO_OVERFLOW::text)
                : Runs.specification(task, trace);
        List<?> content = segments.stream()
                .map(segment -> Map.of(
                        "segment",
                        segment.stream()
                                .map(waypoint -> Map.of("waypoint", fields(program, waypoint)))
                                .toList()))
                .toList();
        return document("violation_sequence", metadata(task, specification, List.of(), files, now), content);
    }

    /** It has no invariants, so a validator has to find a proof of its own. */
    static String ofProof(Task task, List<String> assumptions, SourceFiles files, Instant now) {
        if (task.query().asksForFairTermination()) {
            throw new NoWitnessException("the YAML format has no property for termination under a fair scheduler");
        } else if (task.query().options().warning() != null) {
            throw new NoWitnessException("only one race warning was checked");
        }
        String specification = Question.of(task.query())
                .specification()
                .map(Specification::text)
                .orElseGet(() -> task.query().property() == Property.MEMORY
                        ? Stream.of("G valid-free", "G valid-deref")
                                .map(Specification::lineOf)
                                .collect(Collectors.joining("\n"))
                        : Specification.UNREACH_CALL.text());
        return document("invariant_set", metadata(task, specification, assumptions, files, now), List.of());
    }

    private static Outline outline(Task task, SourceFiles files) {
        try {
            return CFrontEnd.outline(task.source(), files);
        } catch (InputException unreadable) {
            throw new NoWitnessException(String.valueOf(unreadable.getMessage()));
        }
    }

    private static Map<String, ?> fields(String program, Waypoint waypoint) {
        ImmutableMap.Builder<String, Object> fields = ImmutableMap.<String, Object>builder()
                .put("type", waypoint.type().name().toLowerCase(Locale.ROOT))
                .put("action", waypoint.cycles() ? "cycle" : "follow")
                .put("thread_id", waypoint.thread());
        String constraint = waypoint.constraint();
        if (constraint != null) {
            String format = waypoint.type() == Waypoint.Type.FUNCTION_RETURN ? "ext_c_expression" : "c_expression";
            fields.put("constraint", ImmutableMap.of("value", constraint, "format", format));
        }
        Outline.Place place = waypoint.place();
        return fields.put(
                        "location",
                        ImmutableMap.of("file_name", program, "line", place.line(), "column", place.column()))
                .buildOrThrow();
    }

    private static Map<String, ?> metadata(
            Task task, String specification, List<String> assumptions, SourceFiles files, Instant now) {
        String program = task.source().files().get(0);
        ImmutableMap.Builder<String, String> producer = ImmutableMap.<String, String>builder()
                .put("name", "Heddle")
                .put("version", Version.current())
                .put("configuration", configuration(task));
        if (!assumptions.isEmpty()) {
            producer.put("description", "Assumes: " + String.join("; ", assumptions) + ".");
        }
        return ImmutableMap.of(
                "format_version", VERSION,
                "uuid", UUID.randomUUID().toString(),
                "creation_time", now.truncatedTo(ChronoUnit.SECONDS).toString(),
                "producer", producer.buildOrThrow(),
                "task",
                        ImmutableMap.of(
                                "input_files", List.of(program),
                                "input_file_hashes", Map.of(program, Runs.hashOf(program, files)),
                                "specification", specification,
                                "data_model", task.source().dataModel().name(),
                                "language", "C"));
    }

    /** The format has no other place for the macros, which a validator has to be given as well. */
    private static String configuration(Task task) {
        return task.source().defines().stream()
                .map(define -> " -D" + define)
                .collect(Collectors.joining("", "--engine " + task.query().engine(), ""));
    }

    private static String document(String type, Map<String, ?> metadata, List<?> content) {
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        options.setSplitLines(false);
        return new Yaml(options)
                .dump(List.of(ImmutableMap.of("entry_type", type, "metadata", metadata, "content", content)));
    }
}
