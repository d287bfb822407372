package dev.heddle.worker.task;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.Analyses;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.Part;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job in the tree of a task's splits. */
final class JobNode {
    final int number;
    final @Nullable JobNode parent;
    final Part part;
    final boolean isFinal;

    /** How many splits it is a part of. A final job stands where the job that split stood. */
    final int depth;

    /** Present once it has split. */
    @Nullable
    Branches branches;
    /** Present once it has a result, which after a split is that of its final job. */
    @Nullable
    Result result;

    /** The violation that an attempt had found before its runner died. */
    @Nullable
    Result found;

    /** Attempts that stalled, or ended with the death of their runner or worker. */
    int failedAttempts;

    boolean waiting;
    boolean cancelled;

    JobNode(int number, @Nullable JobNode parent, Part part, boolean isFinal) {
        this.number = number;
        this.parent = parent;
        this.part = part;
        this.isFinal = isFinal;
        this.depth = parent == null ? 0 : parent.depth + (isFinal ? 0 : 1);
    }

    @Nullable
    Integer parentNumber() {
        return parent == null ? null : parent.number;
    }

    /** The split that made this job. */
    Branches origin() {
        return Objects.requireNonNull(Objects.requireNonNull(parent).branches);
    }

    /** The jobs of one split. */
    static final class Branches {
        final List<JobNode> parts;
        final JobNode finish;
        final Split.Until until;
        final TraceBudget traces = new TraceBudget();
        int open;
        boolean cutShort;

        /** For each race warning that no part has settled, the parts that are about it. */
        private final ListMultimap<Integer, JobNode> byOpenWarning = ArrayListMultimap.create();

        Branches(List<JobNode> parts, JobNode finish, Split.Until until) {
            this.parts = parts;
            this.finish = finish;
            this.until = until;
            this.open = parts.size();
            parts.forEach(node -> node.part.warnings().forEach(warning -> byOpenWarning.put(warning, node)));
        }

        /** The parts that have no warning left once this result of one of them is known. */
        List<JobNode> madeNeedlessBy(Result result) {
            List<JobNode> affected = new ArrayList<>();
            result.warnings().stream()
                    .filter(warning -> warning.verdict() != Verdict.UNKNOWN)
                    .forEach(warning -> affected.addAll(byOpenWarning.removeAll(warning.id())));
            return affected.stream()
                    .distinct()
                    .filter(node -> node.result == null)
                    .filter(node -> node.part.warnings().stream().noneMatch(byOpenWarning::containsKey))
                    .toList();
        }

        /** The violation that the split and its ended parts have shown, for when no final job tells of it. */
        @Nullable
        Result violation(Query query) {
            List<Result> results = results();
            Optional<Result> first = Stream.concat(Stream.ofNullable(finish.part.known()), results.stream())
                    .filter(result -> result.verdict() == Verdict.VIOLATED)
                    .min(Comparator.comparing(result ->
                            Objects.requireNonNull(result.trace()).steps().isEmpty()));
            Job last = new Job(query, finish.part, results);
            List<Counter> counters =
                    Analyses.engine(query.engine()).map(Engine::counters).orElse(List.of());
            return first.map(result -> WarningJobs.isMerge(last) ? WarningJobs.merge(last, counters) : result)
                    .orElse(null);
        }

        List<Result> results() {
            return parts.stream()
                    .map(part -> Objects.requireNonNull(part.result))
                    .toList();
        }
    }
}
