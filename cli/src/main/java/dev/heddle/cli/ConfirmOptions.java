package dev.heddle.cli;

import dev.heddle.cli.client.CompareClient;
import dev.heddle.cli.view.StatusLine;
import dev.heddle.cli.view.Terminal;
import dev.heddle.cli.view.Text;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.limits.Deadline;
import dev.heddle.worker.task.Limits;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code compare} that run inconclusive tasks again, and the loop that does so. */
final class ConfirmOptions {
    private static final String USUAL_BUDGET = "10m";
    private static final Duration REFRESH = Duration.ofMillis(500);

    @Option(
            names = "--confirm",
            description = "Run the inconclusive tasks again until each is decided or the budget is spent.")
    boolean confirm;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "With --confirm: the wall time for those runs. Default: " + USUAL_BUDGET + ".")
    @Nullable
    String budget;

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "With --confirm and --data: run up to N jobs at once. Default: one for each core.")
    @Nullable
    Integer slots;

    @Mixin
    ConfigOption config = new ConfigOption();

    /** A coordinator that has a worker if tasks may run. */
    Service open(StoreOptions store, Terminal terminal) throws IOException, InterruptedException {
        if (!confirm) {
            if (budget != null || slots != null || config.file != null) {
                throw new UsageException("--budget, --slots and --config need --confirm");
            }
            return store.open(terminal);
        }
        if (store.server != null && (slots != null || config.file != null)) {
            throw new UsageException("--slots and --config do not go with --server: its workers run the tasks");
        }
        budget();
        return store.open(Placement.slotCount(slots), config.verifiers(), terminal);
    }

    /** Takes the comparison as it stands, and gives it as the further runs leave it. */
    Comparison settle(Comparison first, CompareClient.Request request, boolean all, Service service, Terminal terminal)
            throws IOException, InterruptedException {
        if (service.isEmbedded()) {
            config.covering(Stream.of(first.base(), first.candidate())
                    .flatMap(side ->
                            side.engine() != null ? Stream.of(side.engine()) : first.candidate().engines().stream()));
        }
        Deadline deadline = Deadline.after(budget());
        Comparison comparison = first;
        while (!deadline.remaining().isZero()) {
            Optional<BatchStatus> batch = new CompareClient(service.api()).confirm(request, deadline.remaining());
            if (batch.isEmpty()) {
                return comparison;
            }
            await(batch.get(), deadline, service, terminal);
            int earlier = comparison.reruns();
            comparison = new CompareClient(service.api()).compare(request, all);
            if (comparison.reruns() == earlier && !deadline.remaining().isZero()) {
                terminal.note("None of those runs counts, so no more are tried.");
                return comparison;
            }
        }
        terminal.note("The budget of " + Objects.requireNonNullElse(budget, USUAL_BUDGET)
                + " is spent. The same command goes on from here.");
        return comparison;
    }

    /** At the deadline the batch is cancelled, and the runs that have ended count. */
    private static void await(BatchStatus started, Deadline deadline, Service service, Terminal terminal)
            throws IOException, InterruptedException {
        service.adopt(started);
        terminal.note("confirming in batch " + started.id() + ": " + Text.count(started.tasks(), "run"));
        BatchStatus batch = started;
        try (StatusLine status = new StatusLine(terminal)) {
            while (batch.state() != BatchStatus.State.DONE) {
                if (deadline.remaining().isZero() && !batch.cancelled()) {
                    service.api().cancel(batch.id());
                }
                status.show(batch.finished() + "/" + batch.tasks() + " runs"
                        + (batch.waitingFor().isEmpty()
                                ? ""
                                : "; waiting for a worker that declares " + String.join(", ", batch.waitingFor())));
                batch = service.api()
                        .await(
                                batch.id(),
                                batch.cancelled() ? REFRESH : Collections.min(List.of(REFRESH, deadline.remaining())));
            }
        }
    }

    private Duration budget() {
        return Duration.ofMillis(
                UsageException.checking(() -> Limits.parseMillis(Objects.requireNonNullElse(budget, USUAL_BUDGET))));
    }
}
