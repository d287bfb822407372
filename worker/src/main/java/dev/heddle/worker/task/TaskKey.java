package dev.heddle.worker.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.worker.job.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A task's identity as text. Histories and baselines are matched by it, so its form stays. */
final class TaskKey {
    private static final Pattern SEPARATOR = Pattern.compile("[\\\\|,]");
    private static final ObjectNode DEFAULTS = Json.fields(Options.DEFAULT);

    private TaskKey() {}

    /** Reads {@code name | property | engine | options | tags}, without the empty parts at its end. */
    static String of(
            String name,
            @Nullable Property property,
            @Nullable String engine,
            @Nullable Options options,
            Map<String, String> tags) {
        List<String> parts = new ArrayList<>(List.of(
                escaped(name),
                Objects.toString(property, ""),
                Objects.toString(engine, ""),
                text(options),
                text(tags)));
        while (parts.size() > 1 && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return String.join(" | ", parts);
    }

    static String variant(@Nullable Options options, Map<String, String> tags) {
        return Stream.of(text(options), text(tags))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static String text(@Nullable Options options) {
        if (options == null || options.equals(Options.DEFAULT)) {
            return "";
        }
        Map<String, String> changed = new TreeMap<>();
        for (Map.Entry<String, JsonNode> option : Json.fields(options).properties()) {
            JsonNode value = option.getValue();
            if (!value.equals(DEFAULTS.get(option.getKey()))) {
                // The one option that is text holds a whole file.
                changed.put(
                        option.getKey(), value.isTextual() ? Json.digest(value).substring(0, 12) : value.toString());
            }
        }
        return text(changed);
    }

    private static String text(Map<String, String> sorted) {
        return sorted.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + escaped(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** PostgreSQL's text cannot hold a NUL. */
    private static String escaped(String text) {
        return SEPARATOR.matcher(text).replaceAll("\\\\$0").replace("\0", "\\0");
    }
}
