package dev.heddle.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.fixture.PostgresServer;
import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.job.Json;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class MigrationTest {
    @Test
    void anSqliteStoreOfTheFirstSchemaOpensWhole(@TempDir Path folder) throws Exception {
        opensWhole(new StoreAddress.Folder(folder));
    }

    @Test
    void aPostgresStoreOfTheFirstSchemaOpensWhole() throws Exception {
        try (PostgresServer server = new PostgresServer()) {
            opensWhole(new StoreAddress.Postgres(server.create("first"), PostgresServer.PASSWORD));
        }
    }

    private static void opensWhole(StoreAddress address) throws Exception {
        FirstStore.writeTo(address, 1);
        Duration lease = Coordinator.Setup.USUAL_LEASE;
        try (Database database = Database.open(address, lease, () -> {})) {
            keeps(
                    "the unfinished batch",
                    FirstStore.answers().stream()
                            .filter(answer -> answer.path().endsWith(FirstStore.UNFINISHED))
                            .findFirst()
                            .orElseThrow()
                            .body(),
                    Json.fields(new BatchReader(database)
                            .status(FirstStore.UNFINISHED)
                            .orElseThrow()));
            InputReader inputs = new InputReader(database);
            assertThat(inputs.fileNames(FirstStore.UNFINISHED)).containsExactly("src/lost_update.c", "src/sensor.c");
            assertThat(inputs.source(FirstStore.DONE, "broken.c").orElseThrow())
                    .isEqualTo("int main( { /* \u00ff */".getBytes(StandardCharsets.ISO_8859_1));
            assertThat(inputs.definitions(FirstStore.DONE, 5, 9).items())
                    .extracting(entry -> entry.definition().name())
                    .containsExactly("missing.c", "endless.c");
        }
        Endpoint loopback = new Endpoint(InetAddress.getLoopbackAddress(), 0, null, null);
        try (Coordinator coordinator = new Coordinator(
                new Coordinator.Setup(address, loopback, 0, new ClusterSecret("of this test alone"), 1, lease),
                never -> {})) {
            Api api = new Api(coordinator.url());
            JsonNode resumed = api.done("/v1/batches/" + FirstStore.UNFINISHED);
            assertThat(resumed.at("/counts/right").asInt()).isEqualTo(3);
            assertThat(api.get("/v1/history?task=1&batch=" + FirstStore.DONE).findValuesAsText("id"))
                    .containsExactly(FirstStore.UNFINISHED, FirstStore.DONE);
            assertThat(api.send("PUT", "/v1/baseline?id=" + FirstStore.DONE, "", "")
                            .statusCode())
                    .isEqualTo(200);
            assertThat(api.get("/v1/compare?candidate=" + FirstStore.UNFINISHED)
                            .get("compared")
                            .asInt())
                    .isEqualTo(1);
            for (FirstStore.Answer answer : FirstStore.answers()) {
                JsonNode now = api.get(answer.path());
                if (!answer.path().contains(FirstStore.UNFINISHED)) {
                    keeps(answer.path(), answer.body(), now);
                } else if (answer.body().has("items")) {
                    for (int index = 0; index < answer.body().get("items").size(); index++) {
                        keeps(answer.path(), answer.body().at("/items/" + index), now.at("/items/" + index));
                    }
                }
            }
        }
    }

    /** Objects can gain fields, and nothing else can change. */
    private static void keeps(String place, JsonNode then, JsonNode now) {
        if (then.isObject()) {
            then.forEachEntry((field, value) -> keeps(place + "." + field, value, now.path(field)));
        } else if (then.isArray()) {
            assertThat(now.isArray() ? now.size() : -1).as(place).isEqualTo(then.size());
            for (int index = 0; index < then.size(); index++) {
                keeps(place + "[" + index + "]", then.get(index), now.path(index));
            }
        } else {
            assertThat(now.toString()).as(place).isEqualTo(then.toString());
        }
    }
}
