package dev.heddle.coordinator.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A panel of a provisioned dashboard. */
record Panel(JsonNode dashboard, JsonNode json) {
    static final Path FOLDER = Path.of("../dashboards/grafana/dashboards");

    static List<Panel> all() throws IOException {
        List<Panel> panels = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.sorted().toList()) {
                JsonNode dashboard = Json.read(Files.readAllBytes(file), JsonNode.class);
                dashboard.get("panels").forEach(panel -> panels.add(new Panel(dashboard, panel)));
            }
        }
        return panels;
    }

    /** With the variables filled in as Grafana would. */
    List<String> queries() {
        return json.path("targets")
                .valueStream()
                .map(target -> {
                    String query = target.get("expr")
                            .asText()
                            .replace("$__rate_interval", "5m")
                            .replace("$__range", "6h");
                    for (JsonNode variable : dashboard.at("/templating/list")) {
                        query = query.replace(
                                "$" + variable.get("name").asText(),
                                variable.at("/current/value").asText());
                    }
                    return query;
                })
                .toList();
    }

    /** The options of its transformation of that kind, or a missing node. */
    JsonNode transformation(String id) {
        return json.path("transformations")
                .valueStream()
                .filter(step -> step.get("id").asText().equals(id))
                .findFirst()
                .orElse(Json.object())
                .path("options");
    }

    /** What a table shows for its one query's series: "row/column" with the cell, in reading order. */
    Map<String, String> matrix(List<JsonNode> series) {
        JsonNode fields = transformation("groupingToMatrix");
        String order = transformation("sortBy").at("/sort/0/field").asText();
        Map<String, String> cells = new LinkedHashMap<>();
        series.stream().sorted(Comparator.comparing(one -> field(one, order))).forEach(one -> {
            String value = field(one, fields.get("valueField").asText());
            String shown = json.at("/fieldConfig/defaults/mappings/0/options")
                    .path(value)
                    .path("text")
                    .asText(value);
            assertThat(cells.put(
                            field(one, fields.get("rowField").asText()) + "/"
                                    + field(one, fields.get("columnField").asText()),
                            shown))
                    .isNull();
        });
        return cells;
    }

    private static String field(JsonNode series, String name) {
        return (name.equals("Value")
                        ? series.at("/value/1")
                        : series.get("metric").required(name))
                .asText();
    }

    @Override
    public String toString() {
        return dashboard.get("uid").asText() + ": " + json.path("title").asText();
    }
}
