package dev.heddle.cli.view;

import dev.heddle.engine.Part;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.local.LocalRun;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.Task;

/** Shows which job of which property {@code verify} is at. */
public final class VerifyProgress implements LocalRun.Observer, AutoCloseable {
    private final StatusLine status;
    private String subject = "";
    private int known;
    private int ended;

    public VerifyProgress(Terminal terminal) {
        this.status = new StatusLine(terminal);
    }

    /** Starts over for another task. */
    public LocalRun.Observer follow(Task task) {
        subject = (task.property() == null ? "" : task.property() + " with ")
                + task.query().engine();
        known = 1;
        ended = 0;
        return this;
    }

    @Override
    public void started(Part part) {
        status.show(known == 1 ? subject : subject + ", " + ended + "/" + known + " jobs: " + part.label());
    }

    @Override
    public void ended(JobRecord record) {
        ended++;
        if (record.report().answer() instanceof Answer.Divided divided) {
            known += divided.split().parts().size() + 1;
        }
    }

    @Override
    public void close() {
        status.close();
    }
}
