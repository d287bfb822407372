package dev.heddle.worker.cluster;

import dev.heddle.engine.Outcome;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.job.Version;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Real workers whose runners do what a test says. */
public final class ScriptedWorkers {
    /** Runs a job, on the thread of its slot. */
    public interface Script {
        Outcome run(JobOrder order) throws InterruptedException;
    }

    private ScriptedWorkers() {}

    public static Worker start(Dialer dialer, String name, int slots, Script script) {
        JobRunner runner = new JobRunner() {
            @Override
            public JobReport run(JobOrder order, SourceFiles files, BooleanSupplier stopped, Supplier<Grant> grants)
                    throws InterruptedException {
                return new JobReport(Answer.of(script.run(order)), Usage.NONE);
            }

            @Override
            public void close() {}
        };
        return new Worker(
                dialer, new ToCoordinator.Hello(name, Version.current()), slots, Verifiers.NONE, () -> runner);
    }
}
