package dev.heddle.cli.client;

import dev.heddle.coordinator.batch.WorkerStatus;
import java.io.IOException;
import java.util.List;

/** Calls the routes by which a coordinator and its store are looked after. */
public record StoreClient(ApiClient api) {
    private record WorkerPage(List<WorkerStatus> items) {}

    public List<WorkerStatus> workers() throws IOException, InterruptedException {
        return api.send(api.at("/v1/workers"), WorkerPage.class).items();
    }
}
