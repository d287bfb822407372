package dev.heddle.coordinator.compare;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.Limits;
import java.util.function.Predicate;

/** Judges how a task's outcomes differ between two batches. */
record VerdictChange(Runs base, Runs candidate, Thresholds thresholds) {
    /** With few repetitions, a task this close to its limit can pass it by chance. */
    private static final double CHANCE_HEADROOM = 1.5;

    private static final int MIN_RUNS_BEYOND_CHANCE = 3;

    /** Adds the task's row, those of its parts, and what they leave open. */
    void addTo(Draft draft, Comparison.Subject task) {
        Finding finding = finding();
        draft.add(new Comparison.VerdictRow(task, base.outcome(), candidate.outcome(), finding));
        if (finding == Finding.REGRESSION) {
            return;
        }
        if (base.any(Run::failed) && candidate.any(Run::failed)) {
            draft.miss(Cause.FAILED, task);
        } else if (candidate.any(run -> run.verdict() == Verdict.HOLDS)
                && candidate.any(run -> run.verdict() == Verdict.VIOLATED)) {
            draft.miss(Cause.CONTRADICTION, task);
        } else if (finding == Finding.INCONCLUSIVE && candidate.decidedShare() < base.decidedShare()) {
            draft.miss(Cause.FEWER_ANSWERS, task);
        }
        if (finding == Finding.SAME) {
            new PartChanges(base, candidate, task).addTo(draft);
        }
    }

    private Finding finding() {
        if (base.outcome().equals(candidate.outcome())) {
            return candidate.decidedShare() < base.decidedShare() ? Finding.INCONCLUSIVE : Finding.SAME;
        }
        if (arises(Run::wrong) || arises(Run::failed)) {
            return Finding.REGRESSION;
        }
        if (ceases(Run::wrong)) {
            return Finding.IMPROVEMENT;
        }
        if (contradicts(Verdict.HOLDS, Verdict.VIOLATED) || contradicts(Verdict.VIOLATED, Verdict.HOLDS)) {
            // Unless the new verdict is the expected one, either of the two may be wrong.
            return candidate.each(run -> run.judgement() == Judgement.RIGHT) ? Finding.CHANGED : Finding.REGRESSION;
        }
        if (base.each(Run::decided) && !candidate.each(Run::decided)) {
            return nearLimit(base, candidate) ? Finding.INCONCLUSIVE : Finding.REGRESSION;
        }
        if (candidate.each(Run::decided) && !base.each(Run::decided)) {
            return nearLimit(candidate, base) ? Finding.INCONCLUSIVE : Finding.IMPROVEMENT;
        }
        if (base.any(Run::decided) && candidate.each(run -> !run.decided() && !Run.isLimit(run.reason()))) {
            return Finding.REGRESSION;
        }
        boolean byChance =
                (base.any(Run::cut) && candidate.any(Run::cut)) || candidate.decidedShare() < base.decidedShare();
        return byChance ? Finding.INCONCLUSIVE : Finding.CHANGED;
    }

    private boolean arises(Predicate<Run> condition) {
        return candidate.any(condition) && !base.any(condition);
    }

    private boolean ceases(Predicate<Run> condition) {
        return base.any(condition) && !candidate.any(condition);
    }

    private boolean contradicts(Verdict earlier, Verdict later) {
        return base.any(run -> run.verdict() == earlier) && arises(run -> run.verdict() == later);
    }

    /** Whether only limits kept {@code cut} from an answer, and {@code decided} came close to them too. */
    private boolean nearLimit(Runs decided, Runs cut) {
        boolean consistent = !cut.any(Run::decided)
                && Math.min(decided.all().size(), cut.all().size()) >= MIN_RUNS_BEYOND_CHANCE;
        double headroom = Math.max(1 + thresholds.minEffect(), consistent ? 1 : CHANCE_HEADROOM);
        Limits limits = cut.first().limits();
        boolean nearTime =
                decided.any(run -> (double) run.usage().cpuMillis() * headroom > (double) limits.cpuMillis());
        boolean nearMemory =
                decided.any(run -> (double) run.usage().peakMemoryBytes() * headroom > (double) limits.memoryBytes());
        return cut.each(run -> run.decided()
                || (run.reason() == Reason.TIMEOUT && nearTime)
                || (run.reason() == Reason.MEMORY && nearMemory));
    }
}
