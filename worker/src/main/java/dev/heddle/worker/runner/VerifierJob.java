package dev.heddle.worker.runner;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.external.Verifier;
import dev.heddle.worker.external.Workspace;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Usage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** Runs one job of an external verifier within its limits. */
final class VerifierJob {
    private static final long LOOK_MILLIS = 10;
    private static final int MAX_OUTPUT_BYTES = 32 << 20;
    private static final int MAX_EXPORTED_CHARACTERS = 1 << 20;

    private final Verifier verifier;
    private final JobOrder order;
    private final Delegation cgroups;

    VerifierJob(Verifier verifier, JobOrder order, Delegation cgroups) {
        this.verifier = verifier;
        this.order = order;
        this.cgroups = cgroups;
    }

    JobReport run(SourceFiles files, BooleanSupplier cancelled) throws InterruptedException {
        Optional<String> objection = verifier.objection(order);
        if (objection.isPresent()) {
            return new JobReport(Answer.unknown(Reason.UNSUPPORTED, objection.get()), Usage.NONE);
        }
        try (Workspace workspace = new Workspace()) {
            workspace.fill(verifier, order, files);
            try (VerifierProcess process = new VerifierProcess(
                    verifier.commandLine(order, workspace),
                    workspace,
                    cgroups,
                    order.allowance().memoryBytes())) {
                return withLogs(follow(process, workspace.output(), cancelled), workspace);
            }
        } catch (InputException problem) {
            return new JobReport(new Answer.Refused(InputError.of(problem)), Usage.NONE);
        } catch (IOException | RuntimeException failure) {
            return new JobReport(
                    Answer.unknown(Reason.CRASH, verifier.name() + " could not be run: " + failure), Usage.NONE);
        }
    }

    /** A verdict stands even if the files beside it cannot be read. */
    private JobReport withLogs(JobReport report, Workspace workspace) {
        try {
            return report.withLogs(verifier.outputs().collect(workspace));
        } catch (IOException unreadable) {
            String note = "[heddle: the output cannot be read: " + unreadable + "]\n";
            return report.withLogs(List.of(JobLog.of(JobLog.OUTPUT, note.getBytes(StandardCharsets.UTF_8))));
        }
    }

    private JobReport follow(VerifierProcess process, Path output, BooleanSupplier cancelled)
            throws IOException, InterruptedException {
        JobMeter meter = process.meter();
        WallClock clock = new WallClock();
        process.start();
        Optional<Result> end = Optional.empty();
        while (end.isEmpty()) {
            Thread.sleep(LOOK_MILLIS);
            OptionalInt exitCode = process.exitCode();
            clock.look();
            meter.read(true);
            end = brokenLimit(process, clock, output);
            if (end.isEmpty() && exitCode.isPresent()) {
                end = Optional.of(verifier.claim(exitCode.getAsInt(), text(output)));
            } else if (end.isEmpty() && !process.isSupervised()) {
                end = unknown(Reason.CRASH, "the process that supervised " + verifier.name() + " was killed");
            } else if (end.isEmpty() && cancelled.getAsBoolean()) {
                end = unknown(Reason.CANCELLED, Slot.CANCELLED);
            }
        }
        return new JobReport(
                Answer.of(withExport(end.get(), output)),
                Usage.ofNanos(clock.wallNanos(), meter.cpuNanos(), 0, meter.peakBytes(), 0, 0),
                Machine.platformOf(verifier.title(), process.tree().meter()),
                false);
    }

    /** It gets no grace, which only lets an engine hand in what it found before its deadline. */
    private Optional<Result> brokenLimit(VerifierProcess process, WallClock clock, Path output) {
        Allowance allowance = order.allowance();
        if (process.meter().peakBytes() > allowance.memoryBytes()
                || process.tree().ranOutOfMemory()) {
            return unknown(Reason.MEMORY, "the memory limit of " + (allowance.memoryBytes() >> 20) + " MB was reached");
        } else if (process.meter().cpuNanos() / 1_000_000 > allowance.cpuMillis()) {
            return unknown(Reason.TIMEOUT, "the time limit was reached");
        } else if (clock.watchedNanos() / 1_000_000 > allowance.wallMillis()) {
            return Optional.of(clock.overrun(verifier.name(), process.meter().cpuNanos(), allowance));
        } else if (output.toFile().length() > MAX_OUTPUT_BYTES) {
            return unknown(
                    Reason.INCOMPLETE, verifier.name() + " printed more than " + (MAX_OUTPUT_BYTES >> 20) + " MB");
        }
        return Optional.empty();
    }

    private Result withExport(Result result, Path output) throws IOException {
        if (!order.job().query().options().export() || !Files.exists(output)) {
            return result;
        }
        String text = text(output);
        String end = text.substring(Math.max(0, text.length() - MAX_EXPORTED_CHARACTERS));
        return result.withEvidence(Evidence.NONE.withExports(List.of(new Evidence.Export("output.txt", end))));
    }

    private static String text(Path output) throws IOException {
        try (InputStream input = Files.newInputStream(output)) {
            return new String(input.readNBytes(MAX_OUTPUT_BYTES), StandardCharsets.UTF_8);
        }
    }

    private static Optional<Result> unknown(Reason reason, String detail) {
        return Optional.of(Result.unknown(reason, detail));
    }
}
