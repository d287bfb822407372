package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.cli.view.Text;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.worker.defect.Defect;
import dev.heddle.worker.defect.Triage;
import dev.heddle.worker.task.TaskResult;

/** Names the new defects of a batch, and counts its tasks by what is left of them once the known ones are set aside. */
final class BatchTriage {
    private static final int MAX_LISTED = 100;

    private final SuppressOption suppress;
    private final Terminal terminal;
    private int violated;
    private int open;
    private long fresh;
    private long known;

    BatchTriage(SuppressOption suppress, Terminal terminal) {
        this.suppress = suppress;
        this.terminal = terminal;
    }

    void add(TaskResult result) {
        if (result.error() != null) {
            return;
        }
        Triage triage = suppress.triage(result);
        violated += triage.standing() == Triage.Standing.VIOLATED ? 1 : 0;
        open += triage.standing() == Triage.Standing.OPEN ? 1 : 0;
        known += triage.known().size();
        for (Defect defect : triage.fresh()) {
            if (++fresh <= MAX_LISTED) {
                terminal.note("task " + result.task() + ": new: " + defect.fingerprint() + " # " + defect.message());
            }
        }
    }

    /** The counts that {@code --fail-on} goes by. */
    Counts finish(Counts all) {
        suppress.noteUnused(terminal);
        terminal.note(Text.count(known, "known finding") + " set aside, " + fresh + " new; that leaves "
                + Text.count(violated, "task") + " violated and " + open + " unknown");
        return new Counts(all.holds(), violated, open, all.errors(), all.right(), all.wrong());
    }
}
