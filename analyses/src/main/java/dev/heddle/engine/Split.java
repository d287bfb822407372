package dev.heddle.engine;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Further jobs that stand for the job that made them. The parts run in any order, and can split again. Once they have
 * ended, the final job gets their results, and its outcome is that of the job that split. A part that was killed,
 * cancelled or never started has an unknown result with that reason.
 *
 * @param until when the parts still open are cancelled
 * @param finish the final job; it always runs, also when the task's time is used up
 */
public record Split(List<Part> parts, Until until, Part finish, Map<String, Long> stats) implements Outcome {
    public Split {
        parts = List.copyOf(parts);
        stats = Collections.unmodifiableMap(new TreeMap<>(stats));
    }

    /**
     * Gives up the slot, and goes on as another job behind those that wait. That part must be of an {@linkplain
     * PartKind#onDemand on-demand} kind, and does not run once the time is used up; it then ends with what it knew.
     */
    public static Split later(Part next, Map<String, Long> stats) {
        return new Split(List.of(), Until.ALL, next, stats);
    }

    /** Which result of one part makes the others needless. */
    public enum Until {
        ALL,
        FIRST_VIOLATED,
        FIRST_DECISIVE,
        /** For the shares of a proof, of which all must be {@linkplain Contribution#COVERED covered}. */
        FIRST_UNCOVERED;

        public boolean isMetBy(Result result) {
            return switch (this) {
                case ALL -> false;
                case FIRST_VIOLATED -> result.verdict() == Verdict.VIOLATED;
                case FIRST_DECISIVE -> result.decisive();
                case FIRST_UNCOVERED -> !Contribution.isCovered(result);
            };
        }
    }
}
