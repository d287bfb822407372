package dev.heddle.coordinator.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.frontend.Compilation;
import dev.heddle.frontend.CompilerFlag;
import dev.heddle.frontend.CompilerFlags;
import dev.heddle.frontend.FileNames;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Task;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings in which tasks of one key can differ, by their names. Each macro is a setting of its own. */
record Facets(SortedMap<String, String> values) {
    /** A program can move and limits can change while a task asks the same. */
    static final Set<String> CIRCUMSTANCES = Set.of("files", "includeDirs", "cpuMillis", "memoryBytes", "runner");

    static Facets of(Task task) {
        SortedMap<String, String> values = new TreeMap<>();
        for (Record part : List.of(task.source(), task.query(), task.query().options(), task.limits())) {
            Json.fields(part).forEachEntry((name, value) -> values.put(name, text(value)));
        }
        // Whether a task comes from a task file is not recorded in older batches.
        values.keySet().removeAll(Set.of("options", "defines", "fromTaskFile", "scenario", "tool", "compilation"));
        values.putAll(task.source().tool().settings());
        values.putAll(task.source().scenario().settings());
        for (String define : task.source().defines()) {
            String[] parts = define.split("=", 2);
            values.put("-D" + parts[0], parts.length > 1 ? parts[1] : "1");
        }
        Compilation compilation = task.source().compilation();
        putFlags(values, "compilerFlags", compilation.flags().stream());
        putFlags(
                values,
                "fileFlags",
                compilation.fileFlags().values().stream().flatMap(List::stream).distinct());
        return new Facets(values);
    }

    /** Without folders and with only the names of files, since a program can move. */
    private static void putFlags(Map<String, String> values, String name, Stream<CompilerFlag> flags) {
        List<String> words = CompilerFlags.words(flags.filter(
                        flag -> !flag.kind().namesFolder())
                .map(flag ->
                        flag.kind().namesFile() ? new CompilerFlag(flag.kind(), FileNames.last(flag.value())) : flag)
                .toList());
        if (!words.isEmpty()) {
            values.put(name, String.join(" ", words));
        }
    }

    /** The settings in which some of them differ. */
    static SortedSet<String> varying(Collection<Facets> all) {
        return all.stream()
                .flatMap(facets -> facets.values.keySet().stream())
                .distinct()
                .filter(name -> all.stream()
                                .map(facets -> facets.values.get(name))
                                .distinct()
                                .limit(2)
                                .count()
                        > 1)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Those of these settings that it has. */
    SortedMap<String, String> among(Set<String> names) {
        SortedMap<String, String> chosen = new TreeMap<>(values);
        chosen.keySet().retainAll(names);
        return chosen;
    }

    static String text(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String text(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))
                : Objects.requireNonNullElse(value.textValue(), value.toString());
    }
}
