package dev.heddle.worker.job;

import dev.heddle.engine.Job;
import dev.heddle.engine.Part;
import dev.heddle.frontend.ProgramSource;

/**
 * All that a runner needs to run a job; it asks for the program's files when it has not cached the program.
 *
 * @param filesDigest stands for the names and contents of the files that the program can read
 * @param comparable whether its figures are to be set beside other tasks', so that it must not gain from an earlier task's load
 * @param warmUpMillis how much CPU time, the compilers' included, may go into running it again, until its time is steady
 */
public record JobOrder(
        String filesDigest, ProgramSource source, Job job, Allowance allowance, boolean comparable, long warmUpMillis) {
    /** For a job whose answer is wanted as soon as can be. */
    public JobOrder(String filesDigest, ProgramSource source, Job job, Allowance allowance) {
        this(filesDigest, source, job, allowance, false, 0);
    }

    /** Whether its task has paid for loading the program in an earlier job, on whichever runner. */
    public boolean sparesLoad() {
        return !startsTask() && comparable && allowance.runner() != RunnerUse.FRESH;
    }

    public boolean startsTask() {
        return job.part().equals(Part.WHOLE);
    }
}
