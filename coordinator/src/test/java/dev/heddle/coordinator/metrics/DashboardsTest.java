package dev.heddle.coordinator.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** What can be checked of the dashboards and rules without a coordinator. */
class DashboardsTest {
    @Test
    void promtoolPassesTheRulesTests() throws Exception {
        assertThat(Prometheus.promtool("test", "rules", "alerts.test.yml")).contains("SUCCESS");
    }

    @Test
    void kubernetesGetsTheSameRulesAndEveryDashboard() throws IOException {
        assertThat(yaml(Path.of("../k8s/components/monitoring/alerts.yaml")).get("spec"))
                .isEqualTo(yaml(Prometheus.CONFIGURATION.resolve("alerts.yml")));
        try (Stream<Path> files = Files.list(Panel.FOLDER)) {
            assertThat(yaml(Panel.FOLDER.resolveSibling("kustomization.yaml"))
                            .at("/configMapGenerator/0/files")
                            .valueStream()
                            .map(JsonNode::asText))
                    .containsExactlyInAnyOrderElementsOf(files.map(file -> "dashboards/" + file.getFileName())
                            .toList());
        }
    }

    @Test
    void panelsFitTheGridAndUseTheProvisionedSource() throws IOException {
        String source = yaml(Path.of("../dashboards/grafana/provisioning/datasources/prometheus.yml"))
                .at("/datasources/0/uid")
                .asText();
        List<Panel> panels = Panel.all();
        assertThat(panels.stream().map(panel -> panel.dashboard().get("uid")).distinct())
                .hasSize(7);
        assertThat(panels).allSatisfy(panel -> {
            assertThat(new Rectangle(24, 1000).contains(place(panel))).isTrue();
            assertThat(panels)
                    .filteredOn(other -> other.dashboard().equals(panel.dashboard())
                            && (place(other).intersects(place(panel))
                                    || other.json()
                                            .get("id")
                                            .equals(panel.json().get("id"))))
                    .containsExactly(panel);
            if (!panel.json().get("type").asText().equals("text")) {
                assertThat(panel.json().at("/datasource/uid").asText()).isEqualTo(source);
                assertThat(panel.json().get("targets").findValuesAsText("refId"))
                        .isNotEmpty()
                        .doesNotHaveDuplicates();
            }
            if (!panel.transformation("groupingToMatrix").isMissingNode()) {
                // Grafana skips this transformation unless it gets exactly one table.
                assertThat(panel.json().get("targets"))
                        .singleElement()
                        .matches(target -> target.path("instant").asBoolean()
                                && target.path("format").asText().equals("table"));
            }
        });
    }

    private static Rectangle place(Panel panel) {
        JsonNode grid = panel.json().get("gridPos");
        return new Rectangle(
                grid.get("x").asInt(),
                grid.get("y").asInt(),
                grid.get("w").asInt(),
                grid.get("h").asInt());
    }

    private static JsonNode yaml(Path file) throws IOException {
        return Json.read(Json.bytes(new Yaml().load(Files.readString(file))), JsonNode.class);
    }
}
