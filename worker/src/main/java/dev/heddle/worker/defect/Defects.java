package dev.heddle.worker.defect;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.frontend.FileNames;
import dev.heddle.model.Position;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds a result's defects, and gives them their fingerprints. Users keep those in files, so what goes into one must never
 * change; another recipe needs another {@link #SCHEME}.
 */
public final class Defects {
    /** The name of the fingerprints in SARIF. */
    public static final String SCHEME = "heddle/v1";

    static final int FINGERPRINT_LENGTH = 16;

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private static final Pattern INSTANCE = Pattern.compile("#\\d+|\\[\\d+]");

    private static final Comparator<Position> BY_LINE =
            Comparator.comparing(Position::file).thenComparingInt(Position::line);

    private static final Comparator<WarningResult> IN_SOURCE_ORDER = Comparator.comparing(
                    (WarningResult warning) -> places(warning).get(0), BY_LINE)
            .thenComparing(warning -> places(warning).get(1), BY_LINE);

    private final TaskResult result;
    private final Map<List<String>, Integer> occurrences = new HashMap<>();

    private Defects(TaskResult result) {
        this.result = result;
    }

    /** Warnings come in the order of their numbers. */
    public static List<Defect> of(TaskResult result) {
        Defects maker = new Defects(result);
        List<Defect> defects = new ArrayList<>(maker.warnings());
        result.findings().forEach(finding -> defects.add(maker.finding(finding)));
        Trace trace = result.trace();
        if (trace != null && defects.stream().noneMatch(Defect::confirmed)) {
            defects.add(maker.violation(trace));
        }
        return defects;
    }

    /** Refuted warnings count too, so that no fingerprint depends on how far a search has come. */
    private List<Defect> warnings() {
        Map<Integer, String> fingerprints = new HashMap<>();
        result.warnings().stream()
                .sorted(IN_SOURCE_ORDER)
                .forEachOrdered(warning -> fingerprints.put(
                        warning.id(),
                        fingerprint(
                                memory(warning),
                                sides(warning).map(side -> line(side.position(), side.function(), side.source())))));
        return result.warnings().stream()
                .filter(warning -> warning.verdict() != Verdict.HOLDS)
                .map(warning -> defect(warning, Objects.requireNonNull(fingerprints.get(warning.id()))))
                .toList();
    }

    /** Each access has its own name for heap memory, and either can come first. */
    private static String memory(WarningResult warning) {
        return sides(warning)
                .map(side -> Objects.requireNonNullElse(side.field(), warning.variable()))
                .distinct()
                .sorted()
                .collect(Collectors.joining(","));
    }

    private Defect defect(WarningResult warning, String fingerprint) {
        Set<String> names = new HashSet<>(List.of(warning.variable(), warning.memory()));
        sides(warning).forEach(side -> addNames(names, side.position(), side.function()));
        String message = warning.verdict() == Verdict.VIOLATED
                ? warning.detail()
                : "possible data race on " + warning.memory() + " at "
                        + warning.first().position() + " and "
                        + warning.second().position();
        return new Defect(fingerprint, result.question(), message, names, warning, null, warning.trace());
    }

    private Defect finding(Evidence.Finding finding) {
        Set<String> names = new HashSet<>(finding.fields());
        names.add(finding.unit());
        String fingerprint = fingerprint(finding.unit(), finding.fields().stream());
        return new Defect(
                fingerprint, result.question(), finding.trace().violation(), names, null, finding, finding.trace());
    }

    private Defect violation(Trace trace) {
        Violation fault = trace.fault();
        Set<String> names = new HashSet<>();
        List<String> lines = new ArrayList<>();
        String subject = fault == null ? result.name() : "";
        for (Violation.At at : fault == null ? List.<Violation.At>of() : fault.at()) {
            Trace.Step step = trace.steps().get(at.step());
            String function = step.calls().isEmpty() ? "" : step.calls().get(0).function();
            addNames(names, step.position(), function);
            Event event = step.events().get(at.event());
            // A preprocessor breaks an assertion into lines, but its message quotes the whole condition.
            String text = event instanceof Event.Fail fail && fail.function() == null ? fail.message() : step.source();
            // Many assertions fail in one helper, and only its callers tell them apart.
            lines.add(line(step.position(), function, text)
                    + (event instanceof Event.Fail ? callers(trace, at.step()) : ""));
            if (event instanceof Event.Access access) {
                subject = INSTANCE.matcher(access.object()).replaceAll("");
                names.add(subject);
            }
        }
        // Any number of threads can wait, or loop, on one line.
        Stream<String> parts = fault instanceof Violation.Race
                ? lines.stream()
                : lines.stream().distinct();
        return new Defect(fingerprint(subject, parts), result.question(), trace.violation(), names, null, null, trace);
    }

    private static String callers(Trace trace, int last) {
        Trace.Step failure = trace.steps().get(last);
        Map<Position, String> sources = new HashMap<>();
        trace.steps().subList(0, last).forEach(step -> sources.put(step.position(), step.source()));
        return String.join(
                "",
                failure.calls().stream()
                        .skip(1)
                        .map(call -> "\n"
                                + line(call.position(), call.function(), sources.getOrDefault(call.position(), "")))
                        .distinct()
                        .toList());
    }

    /** Defects that agree in all else are numbered, so that one which is known does not hide a copy of it. */
    private String fingerprint(String subject, Stream<String> unordered) {
        List<String> parts = Stream.concat(Stream.of(result.question(), withoutBlanks(subject)), unordered.sorted())
                .toList();
        return Json.digest(List.of(parts, occurrences.merge(parts, 1, Integer::sum)))
                .substring(0, FINGERPRINT_LENGTH);
    }

    /** Without the file's folder, which differs from one checkout to the next. */
    private static String line(Position position, String function, String source) {
        return FileNames.last(position.original().file()) + " " + function + " " + withoutBlanks(source);
    }

    private static String withoutBlanks(String source) {
        return BLANKS.matcher(source).replaceAll("");
    }

    private static void addNames(Set<String> names, Position position, String function) {
        String file = position.original().file();
        names.addAll(List.of(function, file, FileNames.last(file)));
    }

    private static Stream<WarningResult.Access> sides(WarningResult warning) {
        return Stream.of(warning.first(), warning.second());
    }

    private static List<Position> places(WarningResult warning) {
        return sides(warning)
                .map(WarningResult.Access::position)
                .sorted(BY_LINE)
                .toList();
    }
}
