package dev.heddle.worker.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.ToolInput;
import dev.heddle.worker.job.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A task's identity as text. Stores keep a task's definition and no key, so a change here reaches all batches alike. */
final class TaskKey {
    private static final Pattern SEPARATOR = Pattern.compile("[\\\\|,]");
    private static final ObjectNode DEFAULTS = Json.fields(Options.DEFAULT);

    /** Options that ask for more output, and leave the question as it is. */
    private static final Set<String> NOT_IN_KEY = Set.of("export");

    private TaskKey() {}

    /** Reads {@code name | property | engine | options | tags}, without the empty parts at its end. */
    static String of(
            String name,
            @Nullable Property property,
            @Nullable String engine,
            @Nullable Options options,
            Scenario scenario,
            ToolInput tool,
            Map<String, String> tags) {
        List<String> parts = new ArrayList<>(List.of(
                escaped(name),
                Objects.toString(property, ""),
                Objects.toString(engine, ""),
                text(changed(options, scenario, tool, NOT_IN_KEY)),
                text(tags)));
        while (parts.size() > 1 && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return String.join(" | ", parts);
    }

    static String variant(@Nullable Options options, Scenario scenario, ToolInput tool, Map<String, String> tags) {
        return Stream.of(text(changed(options, scenario, tool, Set.of())), text(tags))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The names of the settings that change what one of Heddle's engines does. */
    static Set<String> namesOfChanged(@Nullable Options options, Scenario scenario) {
        return changed(options, scenario, ToolInput.NONE, NOT_IN_KEY).keySet();
    }

    private static Map<String, String> changed(
            @Nullable Options options, Scenario scenario, ToolInput tool, Set<String> leftOut) {
        Map<String, String> changed = new TreeMap<>(scenario.settings());
        changed.putAll(tool.settings());
        if (options != null && !options.equals(Options.DEFAULT)) {
            for (Map.Entry<String, JsonNode> option : Json.fields(options).properties()) {
                if (!leftOut.contains(option.getKey()) && !option.getValue().equals(DEFAULTS.get(option.getKey()))) {
                    changed.put(option.getKey(), text(option.getKey(), option.getValue()));
                }
            }
        }
        return changed;
    }

    private static String text(String option, JsonNode value) {
        // An automaton is a whole file.
        if (option.equals("automaton")) {
            return Json.digest(value).substring(0, 12);
        }
        return value.isTextual() ? value.asText() : value.toString();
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
