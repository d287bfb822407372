package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Reason;
import dev.heddle.engine.SpareSlots;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskRequest;
import dev.heddle.worker.task.TaskRun;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Runs one task through the real scheduler on a simulated clock. A job holds its slot for the CPU time that its report
 * states and a little more; the first job on each slot also loads the program.
 */
final class SimulatedCluster {
    /** For the queues, and for the runner's collection after a job. */
    static final long HANDOVER_MILLIS = 20;

    private static final long PATIENCE_MILLIS =
            new SpareSlots(() -> 0, Duration.ZERO).patience().toMillis();

    /** Gives the report of a job that is offered so many idle slots from its start. */
    interface Jobs {
        JobReport report(JobOrder order, int spareSlots) throws InterruptedException;
    }

    /** How a task has gone. */
    record Run(
            boolean isRight, double seconds, double cpuSeconds, int jobs, int mostAtOnce, double longestJobSeconds) {}

    private final class Running implements JobControl {
        final ReadyJob job;
        final long start;
        JobReport report;
        long end;
        int offer;
        boolean mayChange = true;

        Running(ReadyJob job, long start, JobReport report) {
            this.job = job;
            this.start = start;
            this.report = report;
            end = start + report.usage().cpuMillis();
        }

        @Override
        public void stop() {
            if (end > now) {
                endWith(Answer.unknown(Reason.CANCELLED, "stopped"), 0);
            }
        }

        @Override
        public void grant(Grant grant) {
            offer = grant.spareSlots();
        }

        /** A job that splits has lost the work that it did before. */
        void takeOffer() throws InterruptedException {
            if (mayChange && offer > 0 && now >= start + PATIENCE_MILLIS && now < end) {
                mayChange = false;
                JobReport offered = jobs.report(job.order(), offer);
                if (offered.answer() instanceof Answer.Divided) {
                    endWith(offered.answer(), Math.max(0, offered.usage().cpuMillis() - PATIENCE_MILLIS));
                }
            }
        }

        private void endWith(Answer answer, long furtherMillis) {
            mayChange = false;
            end = Math.max(now, start) + furtherMillis;
            report = new JobReport(answer, new Usage(0, (end - start) / 1000.0, 0, 0));
        }
    }

    private final int slots;
    private final Jobs jobs;
    private final List<Running> running = new ArrayList<>();
    private final List<Usage> usages = new ArrayList<>();
    private long now;
    private long loadMillis;
    private int mostAtOnce;

    private SimulatedCluster(int slots, Jobs jobs) {
        this.slots = slots;
        this.jobs = jobs;
    }

    static Run run(Task task, int slots, Jobs jobs, Path folder) throws IOException, InterruptedException {
        StoreAddress store = new StoreAddress.Folder(Files.createTempDirectory(folder, "store"));
        try (Database database = Database.open(store, Duration.ofMinutes(1), () -> {})) {
            return new SimulatedCluster(slots, jobs).run(task, database);
        }
    }

    private Run run(Task task, Database database) throws InterruptedException {
        BatchWriter writer = new BatchWriter(database);
        BatchReader reader = new BatchReader(database);
        Journal journal = new Journal(writer, new SimpleMeterRegistry());
        TaskRequest request = new TaskRequest(null, task.source().files(), List.of(), null, null);
        Upload upload = new Upload(new Submission(null, null, List.of(), null, List.of(request)));
        ActiveBatch batch = new ActiveBatch(
                writer.create(null, null, upload, List.of(task)).orElseThrow(), reader, journal, () -> now);
        for (; batch.end().isEmpty(); now++) {
            finishJobs();
            startJobs(batch);
            if (now % TaskRun.REVIEW_MILLIS == 0) {
                SlotSharing.review(List.of(batch), slots, slots - running.size());
            }
            for (Running job : running) {
                job.takeOffer();
            }
        }
        journal.commit();
        return new Run(
                reader.status(batch.stored().id()).orElseThrow().counts().right() == 1,
                now / 1000.0,
                usages.stream().mapToDouble(Usage::cpuSeconds).sum(),
                usages.size(),
                mostAtOnce,
                usages.stream().mapToDouble(Usage::cpuSeconds).max().orElseThrow());
    }

    private void finishJobs() {
        for (Running job :
                running.stream().filter(any -> any.end + HANDOVER_MILLIS <= now).toList()) {
            running.remove(job);
            usages.add(job.report.usage());
            job.job.task().finish(job.job.id().job(), "simulated", job.report);
        }
    }

    private void startJobs(ActiveBatch batch) throws InterruptedException {
        while (running.size() < slots) {
            ReadyJob ready = SlotSharing.next(List.of(batch), Set.of(), slots).orElse(null);
            if (ready == null) {
                return;
            }
            JobReport report = jobs.report(ready.order(), 0);
            Running job = new Running(ready, running.size() < mostAtOnce ? now : now + loadMillis, report);
            loadMillis = Math.max(loadMillis, Math.round(1000 * report.usage().loadSeconds()));
            running.add(job);
            mostAtOnce = Math.max(mostAtOnce, running.size());
            ready.task().started(ready.id().job(), job);
        }
    }
}
