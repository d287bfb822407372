package dev.heddle.cli.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.frontend.task.FileNames;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.frontend.task.YamlNode;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Question;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads suite files. */
public final class SuiteReader {
    private static final List<String> SUITE_KEYS = List.of("name", "variables", "base", "defaults", "tasks");
    private static final List<String> SETTING_KEYS = List.of(
            "property", "engine", "options", "timeout", "memory", "runner", "includeDirs", "defines", "dataModel");
    private static final List<String> TASK_KEYS = Stream.concat(
                    Stream.of("file", "generator", "parameters", "name", "expected"), SETTING_KEYS.stream())
            .toList();

    private final Variables variables;
    private final String base;
    private final Map<String, String> generated = new TreeMap<>();

    private SuiteReader(Variables variables, String base) {
        this.variables = variables;
        this.base = base;
    }

    /**
     * Reads a suite, or nothing if the file is something else: what is wrong with such a file is its own task's error.
     *
     * @throws InputException if it is a suite, but a malformed one
     */
    public static Optional<Suite> read(String file, SourceFiles files, Map<String, String> given) {
        if (!TaskFile.isYaml(file)) {
            return Optional.empty();
        }
        Optional<byte[]> content;
        try {
            content = files.read(file);
        } catch (InputException unreadable) {
            return Optional.empty();
        }
        return content.filter(SuiteReader::isSuite).map(bytes -> read(file, YamlNode.parse(file, bytes), given));
    }

    /** Goes by the text, so that a suite with a syntax error is still known as one. */
    private static boolean isSuite(byte[] content) {
        String text = TextDecoder.decode(content);
        return hasKey(text, "tasks|defaults|variables|base") && !hasKey(text, "input_files");
    }

    private static boolean hasKey(String text, String keys) {
        return Pattern.compile("(^|[{,])\\h*[\"']?(" + keys + ")[\"']?\\h*:", Pattern.MULTILINE)
                .matcher(text)
                .find();
    }

    private static Suite read(String file, YamlNode root, Map<String, String> given) {
        root.allowOnly(SUITE_KEYS);
        Variables variables = new Variables(
                given, root.find("variables").map(YamlNode::entries).orElse(Map.of()));
        String folder = FileNames.beside(file, ".");
        SuiteReader reader = new SuiteReader(
                variables,
                root.find("base").map(base -> variables.path(base, folder)).orElse(folder));
        Optional<YamlNode> defaults = root.find("defaults");
        defaults.ifPresent(node -> node.allowOnly(SETTING_KEYS));
        Settings settings = defaults.map(reader::settings).orElse(Settings.NONE);
        List<String> properties = defaults.map(reader::properties).orElse(List.of());
        List<TaskRequest> tasks = root.get("tasks").items().stream()
                .flatMap(entry ->
                        reader.underEachEngine(reader.task(entry, properties).over(settings), entry, defaults))
                .toList();
        if (tasks.isEmpty()) {
            throw root.get("tasks").error("'tasks' is empty");
        }
        return new Suite(
                root.find("name").map(variables::text).orElse(file), tasks, variables.known(), reader.generated);
    }

    private TaskRequest task(YamlNode entry, List<String> defaultProperties) {
        List<String> paths;
        String written;
        if (entry.isMapping() && entry.find("generator").isPresent()) {
            entry.find("file").ifPresent(file -> {
                throw file.error("an entry has either 'file' or 'generator'");
            });
            GeneratedProgram program = GeneratedProgram.of(entry, variables);
            written = program.name();
            paths = List.of("generated/" + written);
            generated.put(paths.get(0), program.text());
        } else {
            List<YamlNode> files = entry.isMapping() ? entry.get("file").items() : entry.items();
            paths = files.stream().map(file -> variables.path(file, base)).toList();
            written = files.stream().map(variables::text).collect(Collectors.joining(" "));
        }
        if (!entry.isMapping()) {
            return at(entry, () -> new TaskRequest(written, paths, defaultProperties, null, null));
        }
        entry.allowOnly(TASK_KEYS);
        List<String> own = properties(entry);
        return at(
                entry,
                () -> new TaskRequest(
                        entry.find("name").map(variables::text).orElse(written),
                        paths,
                        own.isEmpty() ? defaultProperties : own,
                        entry.find("expected").map(SuiteReader::verdict).orElse(null),
                        settings(entry)));
    }

    private Stream<TaskRequest> underEachEngine(TaskRequest request, YamlNode entry, Optional<YamlNode> defaults) {
        Optional<YamlNode> own = entry.isMapping() ? entry.find("engine") : Optional.empty();
        return own.or(() -> defaults.flatMap(node -> node.find("engine")))
                .map(engines -> engines.items().stream()
                        .map(engine -> at(engine, () -> request.over(Settings.ofEngine(variables.text(engine))))))
                .orElse(Stream.of(request));
    }

    private List<String> properties(YamlNode owner) {
        return owner.find("property").map(YamlNode::items).orElse(List.of()).stream()
                .map(node -> at(node, () -> {
                    String name = variables.text(node);
                    Question.checkName(name);
                    return Question.isFile(name) ? variables.path(node, base) : name;
                }))
                .toList();
    }

    /** Each key is checked alone, so that an error has its line. */
    private Settings settings(YamlNode owner) {
        Settings settings = Settings.NONE;
        for (Map.Entry<String, YamlNode> entry : owner.entries().entrySet()) {
            String key = entry.getKey();
            YamlNode value = entry.getValue();
            if (key.equals("property") || key.equals("engine") || !SETTING_KEYS.contains(key)) {
                continue;
            }
            ObjectNode json = Json.object();
            switch (key) {
                case "options" -> json.set(key, options(value));
                case "includeDirs" ->
                    value.items().forEach(item -> json.withArrayProperty(key).add(variables.path(item, base)));
                case "defines" ->
                    value.items().forEach(item -> json.withArrayProperty(key).add(variables.text(item)));
                default -> json.put(key, variables.text(value));
            }
            settings =
                    at(value, () -> Json.read(Json.bytes(json), Settings.class)).over(settings);
        }
        return settings;
    }

    private ObjectNode options(YamlNode options) {
        ObjectNode json = Json.object();
        options.entries().forEach((name, option) -> {
            if (option.isList()) {
                option.items().forEach(item -> json.withArrayProperty(name).add(variables.text(item)));
            } else {
                json.put(name, variables.text(option));
            }
        });
        return json;
    }

    private static Verdict verdict(YamlNode node) {
        return switch (node.text().toLowerCase(Locale.ROOT)) {
            case "holds", "true" -> Verdict.HOLDS;
            case "violated", "false" -> Verdict.VIOLATED;
            default -> throw node.error("'expected' must be holds or violated, not " + node.text());
        };
    }

    private static <T> T at(YamlNode place, Supplier<T> code) {
        try {
            return code.get();
        } catch (IllegalArgumentException refused) {
            throw place.error(String.valueOf(refused.getMessage()));
        }
    }
}
