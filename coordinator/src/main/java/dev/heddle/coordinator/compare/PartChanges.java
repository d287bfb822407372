package dev.heddle.coordinator.compare;

import dev.heddle.engine.Verdict;
import java.util.List;

/** One confirmed race or one violated query decides a task, so its verdict can hide what became of the others. */
record PartChanges(Runs base, Runs candidate, Comparison.Subject task) {
    void addTo(Draft draft) {
        for (Verdict before : List.of(Verdict.VIOLATED, Verdict.HOLDS)) {
            Verdict reverse = before == Verdict.HOLDS ? Verdict.VIOLATED : Verdict.HOLDS;
            for (String warning : base.warnings(before)) {
                if (candidate.any(run -> run.warnings().get(warning) == reverse)) {
                    draft.add(row(warning, before, reverse, Finding.REGRESSION));
                } else if (base.each(run -> run.warnings().get(warning) == before)
                        && candidate.each(run -> run.warnings().get(warning) == Verdict.UNKNOWN)) {
                    addLoss(warning, before, Verdict.UNKNOWN, draft);
                }
            }
        }
        long mostBefore = base.all().stream().mapToLong(Run::openQueries).max().orElseThrow();
        long leastAfter =
                candidate.all().stream().mapToLong(Run::openQueries).min().orElseThrow();
        if (leastAfter > mostBefore) {
            addLoss("undecided queries", mostBefore, leastAfter, draft);
        }
    }

    /** Only an engine with steady counters, which no limit has cut, gives the same answers in every run. */
    private void addLoss(String part, Object before, Object after, Draft draft) {
        boolean certain = !candidate.any(Run::cut) && !candidate.counters().isEmpty();
        draft.add(row(part, before, after, certain ? Finding.REGRESSION : Finding.INCONCLUSIVE));
        if (!certain) {
            draft.miss(Cause.FEWER_ANSWERS, task);
        }
    }

    private Comparison.VerdictRow row(String part, Object before, Object after, Finding finding) {
        return new Comparison.VerdictRow(
                new Comparison.Subject(task.title() + " | " + part, task.baseTask(), task.candidateTask()),
                before.toString(),
                after.toString(),
                finding);
    }
}
