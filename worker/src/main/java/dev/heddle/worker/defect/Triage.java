package dev.heddle.worker.defect;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A result's defects, parted into the new and the known ones. Its verdict stays what it is. */
public record Triage(TaskResult result, List<Defect> fresh, List<Defect> known) {
    /** What is left for a CI job to act on, from the best to the worst. */
    public enum Standing {
        /** The property holds, or all that is listed against it is known. The latter is no proof. */
        CLEAR,
        /** Something is open, or a known violation has ended the search before it could find another. */
        OPEN,
        VIOLATED
    }

    public static Triage of(TaskResult result, Suppressions suppressions) {
        List<Defect> fresh = new ArrayList<>();
        List<Defect> known = new ArrayList<>();
        Defects.of(result).forEach(defect -> (suppressions.reason(defect).isPresent() ? known : fresh).add(defect));
        return new Triage(result, List.copyOf(fresh), List.copyOf(known));
    }

    public Standing standing() {
        if (fresh.stream().anyMatch(Defect::confirmed)) {
            return Standing.VIOLATED;
        }
        return result.verdict() == Verdict.HOLDS || (fresh.isEmpty() && listsAll()) ? Standing.CLEAR : Standing.OPEN;
    }

    /** The new defect to show in place of the result's own counterexample, which may be a known one. */
    public Optional<Defect> replacement() {
        return known.isEmpty()
                ? Optional.empty()
                : fresh.stream().filter(Defect::confirmed).findFirst();
    }

    /** Whether the known defects come from a list that was worked through. */
    private boolean listsAll() {
        if (known.isEmpty() || isObstacle(result.reason()) || result.reason() == Reason.CANCELLED) {
            return false;
        }
        return result.findings().isEmpty()
                ? known.stream()
                        .map(Defect::warning)
                        .allMatch(warning -> warning != null && !isObstacle(warning.reason()))
                : result.openQueries() == 0;
    }

    /** What the analysis could not pass may hide further warnings. */
    private static boolean isObstacle(@Nullable Reason reason) {
        return reason == Reason.UNSUPPORTED || reason == Reason.CRASH;
    }
}
