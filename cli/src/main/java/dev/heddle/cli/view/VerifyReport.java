package dev.heddle.cli.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.defect.Defect;
import dev.heddle.worker.defect.Triage;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.TaskResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code verify} found: the worst verdict with its evidence, totals, and each property's own result. */
public record VerifyReport(
        String name,
        Verdict verdict,
        @Nullable Reason reason,
        String detail,
        @Nullable Trace trace,
        List<WarningResult> warnings,
        List<String> assumptions,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Evidence.Finding> findings,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Evidence.PartStats> parts,
        Map<String, Long> stats,
        Usage usage,
        int jobs,
        List<Platform> platforms,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Fingerprint> fingerprints,
        List<TaskResult> properties) {
    /**
     * The identity of a defect.
     *
     * @param warning its number, if it is a race warning
     */
    public record Fingerprint(
            String fingerprint, String property, @Nullable Integer warning, boolean confirmed, boolean suppressed) {
        private static Fingerprint of(Defect defect, boolean suppressed) {
            WarningResult warning = defect.warning();
            return new Fingerprint(
                    defect.fingerprint(),
                    defect.question(),
                    warning == null ? null : warning.id(),
                    defect.confirmed(),
                    suppressed);
        }
    }

    /** Takes at least one result, and none with an error. */
    public static VerifyReport of(List<Triage> triaged) {
        List<TaskResult> results = triaged.stream().map(Triage::result).toList();
        TaskResult worst =
                Collections.max(results, Comparator.comparing(result -> Objects.requireNonNull(result.verdict())));
        Map<String, Long> stats = new TreeMap<>();
        results.forEach(result -> result.stats().forEach(stats::putIfAbsent));
        stats.putAll(worst.stats());
        Verdict verdict = Objects.requireNonNull(worst.verdict());
        return new VerifyReport(
                worst.name(),
                verdict,
                worst.reason(),
                verdict == Verdict.HOLDS && results.size() > 1 ? "every property holds" : worst.detail(),
                worst.trace(),
                results.stream().flatMap(result -> result.warnings().stream()).toList(),
                results.stream()
                        .flatMap(result -> result.assumptions().stream())
                        .distinct()
                        .toList(),
                results.stream().flatMap(result -> result.notes().stream()).toList(),
                results.stream().flatMap(result -> result.findings().stream()).toList(),
                results.stream().flatMap(result -> result.parts().stream()).toList(),
                stats,
                results.stream().map(TaskResult::usage).reduce(Usage.NONE, Usage::plus),
                results.stream().mapToInt(TaskResult::jobs).sum(),
                results.stream()
                        .flatMap(result -> result.platforms().stream())
                        .distinct()
                        .toList(),
                triaged.stream()
                        .flatMap(triage -> Stream.concat(
                                triage.fresh().stream().map(defect -> Fingerprint.of(defect, false)),
                                triage.known().stream().map(defect -> Fingerprint.of(defect, true))))
                        .toList(),
                results);
    }
}
