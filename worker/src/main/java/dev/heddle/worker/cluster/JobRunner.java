package dev.heddle.worker.cluster;

import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.runner.Slot;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What stands behind one of a worker's slots. */
interface JobRunner {
    /** {@code stopped} and {@code grants} are polled while the job runs. Throws if this machine can run no job at all. */
    JobReport run(JobOrder order, SourceFiles files, BooleanSupplier stopped, Supplier<Grant> grants)
            throws InterruptedException, IOException;

    /** Any thread can call it. */
    void close();

    static JobRunner of(Slot slot) {
        return new JobRunner() {
            @Override
            public JobReport run(JobOrder order, SourceFiles files, BooleanSupplier stopped, Supplier<Grant> grants)
                    throws InterruptedException, IOException {
                JobReport report = slot.run(order, files, stopped, grants);
                if (report.runnerDied() && report.platform() == null) {
                    // A broken machine would otherwise turn job after job into a crash.
                    slot.requireRunners();
                }
                return report;
            }

            @Override
            public void close() {
                slot.close();
            }
        };
    }
}
