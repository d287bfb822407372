package dev.heddle.cli.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.engine.Options;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.Tags;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one place in a suite sets.
 *
 * @param settings all but the options
 * @param options those that it names, so that it can also set one back to its default, which is a null node here
 */
record Layer(Settings settings, Map<String, JsonNode> options, Map<String, String> tags) {
    static final Layer NONE = of(Settings.NONE);

    static Layer of(Settings settings) {
        return new Layer(settings, Map.of(), Map.of());
    }

    static Layer ofTags(Map<String, String> tags) {
        return new Layer(Settings.NONE, Map.of(), Tags.checked(tags));
    }

    /** Every combination of one layer from each axis. Later axes are stronger, and change faster. */
    static List<Layer> product(List<List<Layer>> axes) {
        List<Layer> cells = List.of(NONE);
        for (List<Layer> axis : axes) {
            if ((long) cells.size() * axis.size() > Submission.MAX_TASKS) {
                throw new IllegalArgumentException(
                        "the matrix has more than " + Submission.MAX_TASKS + " combinations");
            }
            cells = cells.stream()
                    .flatMap(weaker -> axis.stream().map(layer -> layer.over(weaker)))
                    .distinct()
                    .toList();
        }
        return cells;
    }

    Layer over(Layer weaker) {
        return new Layer(settings.over(weaker.settings), merged(options, weaker.options), merged(tags, weaker.tags));
    }

    /** Throws {@link IllegalArgumentException} for a bad option. */
    Settings toSettings() {
        ObjectNode json = Json.object();
        options.forEach((name, value) -> {
            if (!value.isNull()) {
                json.withObjectProperty("options").set(name, value);
            }
        });
        Settings chosen = json.isEmpty() ? Settings.NONE : Json.read(Json.bytes(json), Settings.class);
        return Options.DEFAULT.equals(chosen.options()) ? settings : settings.over(chosen);
    }

    private static <T> Map<String, T> merged(Map<String, T> stronger, Map<String, T> weaker) {
        Map<String, T> both = new TreeMap<>(weaker);
        both.putAll(stronger);
        return both;
    }
}
