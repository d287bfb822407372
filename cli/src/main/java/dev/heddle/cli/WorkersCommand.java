package dev.heddle.cli;

import dev.heddle.cli.client.StoreClient;
import dev.heddle.cli.view.ClusterListings;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.batch.WorkerStatus;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "workers",
        header = "List a coordinator's workers, and what each slot is running.",
        sortOptions = false,
        footer = {"%nExample:", "  heddle workers --server http://localhost:8080"})
final class WorkersCommand implements Callable<Integer> {
    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "The coordinator to ask. Default: http://127.0.0.1:8080.")
    String server = "http://127.0.0.1:8080";

    @Option(names = "--json", description = "Print a JSON list.")
    boolean json;

    private final Terminal terminal;

    WorkersCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Service service = Service.remote(server)) {
            List<WorkerStatus> workers = new StoreClient(service.api()).workers();
            if (json) {
                terminal.json(Json.text(workers) + "\n");
            } else {
                terminal.print(ClusterListings.workers(workers));
            }
        }
        return ExitCode.OK;
    }
}
