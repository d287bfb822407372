package dev.heddle.coordinator.web;

import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.external.WorkerConfig;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class SummaryPageTest {
    /** Two verifiers that never agree. */
    private static final String CONFIG = """
            engines:
              sure: {command: ['true', '${program}'], properties: [race], dataModels: [LP64], verdicts: {holds: {exitCode: 0}}}
              wary: {command: ['true', '${program}'], properties: [race], dataModels: [LP64], verdicts: {violated: {exitCode: 0}}}
            """;

    private static TaskRequest task(String name, String verifier) {
        return new TaskRequest(name, List.of("a.c"), List.of("race"), null, Settings.ofEngine("external:" + verifier));
    }

    @Test
    void showsWhatIsSolvedAndThatOneOfTwoEnginesIsWrong(@TempDir Path folder) throws Exception {
        Verifiers verifiers =
                WorkerConfig.read(folder + "/config.yml", name -> Optional.of(CONFIG.getBytes(StandardCharsets.UTF_8)));
        try (Coordinator coordinator = new Coordinator(
                        Coordinator.Setup.embedded(folder.resolve("data"), null, 1)
                                .with(verifiers),
                        never -> {});
                Browser browser = new Browser(folder)) {
            Api api = new Api(coordinator.url());
            String batch = api.submit(
                    Map.of("a.c", "int main;"), task("both", "sure"), task("both", "wary"), task("one", "sure"));

            browser.open(URI.create(coordinator.url() + "/#/batches/"
                    + api.done(batch).get("id").asText() + "/summary"));

            browser.expectPart(".figures > div", "Solved1");
            browser.expectPart(".figures > div", "Wrong1 or more");
            browser.expectPart(".figures > div", "Contradicted2");
            browser.expect("[data-table=wrong] td[data-state=wrong]", "holds, contradicted", "violated, contradicted");
        }
    }
}
