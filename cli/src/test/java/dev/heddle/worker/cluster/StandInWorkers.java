package dev.heddle.worker.cluster;

import dev.heddle.engine.Job;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.job.Version;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A process of real workers, each a Hazelcast client with one slot, whose runners answer at once. A task reads its file and
 * splits. It holds only if its final job gets the result of each of its own parts, once and in order.
 */
public final class StandInWorkers implements JobRunner {
    public static final int PARTS = 8;
    public static final int JOBS_A_TASK = PARTS + 2;

    private static final Usage USAGE = new Usage(0.001, 0.001, 0, 100 << 20);
    private static final Platform PLATFORM = new Platform(
            "stand-in",
            "none",
            1,
            "none",
            Platform.NO_JVM,
            "none",
            Version.current(),
            Platform.Meter.PROC,
            RunnerUse.WARM);

    private StandInWorkers() {}

    /** Takes the coordinator's host and cluster port, a name, and the number of workers. */
    public static void main(String[] arguments) {
        Dialer dialer = Dialer.of(
                List.of(new InetSocketAddress(arguments[0], Integer.parseInt(arguments[1]))), ClusterSecret.NONE);
        CompletableFuture<?>[] failures = IntStream.range(0, Integer.parseInt(arguments[3]))
                .mapToObj(index -> new Worker(
                                dialer,
                                new ToCoordinator.Hello(arguments[2] + "-" + index, Version.current()),
                                1,
                                Verifiers.NONE,
                                StandInWorkers::new)
                        .failure())
                .toArray(CompletableFuture<?>[]::new);
        throw new IllegalStateException(
                "a worker has stopped: " + CompletableFuture.anyOf(failures).join());
    }

    @Override
    public JobReport run(JobOrder order, SourceFiles files, BooleanSupplier stopped, Supplier<Grant> grants) {
        if (order.startsTask() && files.read(order.source().files().get(0)).isEmpty()) {
            return new JobReport(Answer.unknown(Reason.CRASH, "the file is missing"), USAGE);
        }
        return new JobReport(
                Answer.of(outcome(order.job(), order.source().defines().get(0))), USAGE, PLATFORM, false);
    }

    private static Outcome outcome(Job job, String task) {
        List<String> labels = IntStream.range(0, PARTS)
                .mapToObj(part -> task + " part " + part)
                .toList();
        return switch (job.part().kind()) {
            case "part" -> Result.holds(job.part().label());
            case "final" ->
                job.partResults().stream().map(Result::detail).toList().equals(labels)
                        ? Result.holds("each part has one result")
                        : Result.unknown(Reason.CRASH, "the parts' results are " + job.partResults());
            default ->
                new Split(
                        labels.stream()
                                .map(label -> new Part("part", label, ""))
                                .toList(),
                        Split.Until.ALL,
                        new Part("final", "final", ""),
                        Map.of());
        };
    }

    @Override
    public void close() {}
}
