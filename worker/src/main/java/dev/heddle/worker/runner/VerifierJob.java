package dev.heddle.worker.runner;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.external.Adapter;
import dev.heddle.worker.external.OutputValues;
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
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** Runs one job of an external verifier within its limits. */
final class VerifierJob {
    private static final long LOOK_MILLIS = 10;
    private static final long SHORT_JOB_NANOS = 100_000_000;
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
        try (Workspace workspace = new Workspace()) {
            verifier.checkArguments(order.source());
            Optional<String> objection = verifier.objection(order);
            if (objection.isPresent()) {
                return new JobReport(Answer.unknown(Reason.UNSUPPORTED, objection.get()), Usage.NONE);
            }
            workspace.fill(verifier, order, files);
            Adapter.Command command = verifier.adapter().command(order, workspace);
            try (VerifierProcess process = new VerifierProcess(
                    command.words(), workspace, cgroups, order.allowance().memoryBytes())) {
                return withLogs(follow(process, command, workspace, cancelled), workspace);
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

    private JobReport follow(
            VerifierProcess process, Adapter.Command command, Workspace workspace, BooleanSupplier cancelled)
            throws IOException, InterruptedException {
        JobMeter meter = process.meter();
        WallClock clock = new WallClock();
        process.start();
        Optional<Result> cutShort = Optional.empty();
        OptionalInt exitCode = OptionalInt.empty();
        while (cutShort.isEmpty() && exitCode.isEmpty()) {
            // Memory is only known from readings, so a job of a few milliseconds needs them more often.
            Thread.sleep(clock.wallNanos() < SHORT_JOB_NANOS ? 1 : LOOK_MILLIS);
            exitCode = process.exitCode();
            clock.look();
            meter.read(true);
            cutShort = brokenLimit(process, clock, workspace.output());
            if (cutShort.isEmpty() && exitCode.isEmpty()) {
                cutShort = interruption(process, cancelled);
            }
        }
        long wallNanos = clock.wallNanos();
        String output = text(workspace.output());
        Adapter.Reading reading = cutShort.isPresent()
                ? new Adapter.Reading(cutShort.get(), Map.of())
                : read(new Adapter.Exit(command, exitCode.getAsInt(), output), workspace);
        OutputValues.Figures figures = verifier.values().read(reading, output);
        return new JobReport(
                Answer.of(withExport(figures.result(), output)),
                Usage.ofNanos(wallNanos, meter.cpuNanos(), figures.solverNanos(), meter.peakBytes(), 0, 0),
                Machine.platformOf(verifier.title(), process.tree().meter()),
                false);
    }

    private Optional<Result> interruption(VerifierProcess process, BooleanSupplier cancelled) {
        if (!process.isSupervised()) {
            return unknown(Reason.CRASH, "the process that supervised " + verifier.name() + " was killed");
        }
        return cancelled.getAsBoolean() ? unknown(Reason.CANCELLED, Slot.CANCELLED) : Optional.empty();
    }

    /** The job keeps its figures and its log even if its adapter fails. */
    private Adapter.Reading read(Adapter.Exit exit, Workspace workspace) throws InterruptedException {
        try {
            return verifier.adapter()
                    .read(verifier.title(), order, exit, verifier.values().columns(), workspace);
        } catch (IOException failure) {
            return new Adapter.Reading(Result.unknown(Reason.CRASH, String.valueOf(failure.getMessage())), Map.of());
        }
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

    private Result withExport(Result result, String text) {
        if (!order.job().query().options().export()) {
            return result;
        }
        String end = text.substring(Math.max(0, text.length() - MAX_EXPORTED_CHARACTERS));
        return result.withEvidence(result.evidence().withExports(List.of(new Evidence.Export("output.txt", end))));
    }

    private static String text(Path output) throws IOException {
        if (!Files.exists(output)) {
            return "";
        }
        try (InputStream input = Files.newInputStream(output)) {
            return new String(input.readNBytes(MAX_OUTPUT_BYTES), StandardCharsets.UTF_8);
        }
    }

    private static Optional<Result> unknown(Reason reason, String detail) {
        return Optional.of(Result.unknown(reason, detail));
    }
}
