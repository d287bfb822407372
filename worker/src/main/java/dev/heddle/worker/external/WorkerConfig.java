package dev.heddle.worker.external;

import com.google.common.collect.Iterables;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.YamlNode;
import dev.heddle.model.DataModel;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a worker's configuration file. All that can be checked without running a verifier is checked here, with its line. */
public final class WorkerConfig {
    private static final List<String> COMMAND_KEYS = List.of("command", "properties", "dataModels", "verdicts");
    private static final List<String> TOOL_INFO_KEYS = List.of("toolInfo", "toolDirectory", "python", "pythonPath");
    private static final List<String> SHARED_KEYS = List.of("version", "links", "arguments", "values", "outputs");
    private static final List<String> PROPERTIES = Stream.concat(
                    Question.WORDS.stream(), Stream.of(CommandTemplate.OTHER, Question.NONE))
            .toList();

    /** Relative paths start here. */
    private final Path folder;

    private WorkerConfig(Path folder) {
        this.folder = folder;
    }

    /** Throws {@link InputException} if the file is missing or malformed, or names a file that is not there. */
    public static Verifiers read(String file, SourceFiles files) {
        YamlNode root =
                YamlNode.parse(file, files.read(file).orElseThrow(() -> new InputException(file, 0, "no such file")));
        root.allowOnly(List.of("engines"));
        WorkerConfig config =
                new WorkerConfig(Path.of(FileNames.beside(file, ".")).toAbsolutePath());
        Map<String, Verifier> verifiers = new TreeMap<>();
        root.get("engines").allEntries().forEach((name, node) -> {
            check(node, () -> EngineNames.check(EngineNames.EXTERNAL + name));
            verifiers.put(EngineNames.EXTERNAL + name, config.verifier(name, node));
        });
        return new Verifiers(verifiers);
    }

    private Verifier verifier(String name, YamlNode node) {
        Optional<YamlNode> module = node.find("toolInfo");
        node.allowOnly(
                Stream.concat((module.isPresent() ? TOOL_INFO_KEYS : COMMAND_KEYS).stream(), SHARED_KEYS.stream())
                        .toList());
        List<Pattern> arguments =
                items(node, "arguments").stream().map(OutputConfig::pattern).toList();
        OutputValues values = OutputConfig.values(node, module.isPresent());
        OutputFiles outputs = OutputConfig.files(node);
        Optional<String> version = node.find("version").map(YamlNode::text);
        if (module.isEmpty()) {
            return new Verifier(name, version.orElse(""), template(node), links(node), arguments, values, outputs);
        }
        ToolInfoBridge bridge = new ToolInfoBridge(
                node.find("python").map(this::executable).orElseGet(() -> executable("python3", module.get())),
                items(node, "pythonPath").stream().map(this::existing).toList(),
                module.get().text());
        ToolInfoBridge.Tool tool = find(bridge, node);
        Adapter adapter = new ToolInfo(bridge, tool.executable(), tool.workingDirectory(), tool.state());
        Map<String, Path> links = links(node);
        for (String file : tool.programFiles()) {
            if (!Workspace.isTaken(FileNames.last(file))) {
                links.putIfAbsent(FileNames.last(file), Path.of(file));
            }
        }
        return new Verifier(name, version.orElse(tool.version()), adapter, links, arguments, values, outputs);
    }

    private ToolInfoBridge.Tool find(ToolInfoBridge bridge, YamlNode verifier) {
        String directory = verifier.find("toolDirectory")
                .map(this::existing)
                .map(Path::toString)
                .orElse(null);
        try {
            return bridge.tool(new ToolInfoBridge.Search(directory), folder);
        } catch (IOException failure) {
            throw verifier.get("toolInfo").error(String.valueOf(failure.getMessage()));
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw verifier.get("toolInfo").error("the search for the tool was interrupted");
        }
    }

    private CommandTemplate template(YamlNode node) {
        List<String> command = command(node.get("command"));
        boolean takesFile = Placeholder.PROPERTY_FILE.isIn(command);
        Map<String, List<String>> properties =
                node.find("properties").isEmpty() && !takesFile && !Placeholder.PROPERTY.isIn(command)
                        ? Map.of(Question.NONE, List.of())
                        : choices(node.get("properties"), PROPERTIES, Placeholder.PROPERTY, command);
        if (takesFile) {
            for (String property : Iterables.concat(Question.WITHOUT_A_FILE, List.of(Question.NONE))) {
                if (properties.containsKey(property)) {
                    throw node.get("properties")
                            .error("SV-COMP has no property file for " + property
                                    + switch (property) {
                                        case "memory" -> "; its own is valid-memsafety";
                                        case "assertion" -> "; its own is unreach-call";
                                        default -> "";
                                    });
                }
            }
        } else if (properties.containsKey(CommandTemplate.OTHER)) {
            throw node.get("command").error("with the property 'other', the command needs ${propertyFile}");
        } else if (properties.size() > 1 && !Placeholder.PROPERTY.isIn(command)) {
            throw node.get("command")
                    .error("with several properties, the command needs ${property} or ${propertyFile}");
        }
        if (node.find("arguments").isPresent() != Placeholder.ARGUMENTS.isIn(command)) {
            throw node.get("command")
                    .error(
                            "${arguments} in the command and the key 'arguments', which says what is allowed, go together");
        }
        return new CommandTemplate(
                command, properties, dataModels(node, command), OutputConfig.rules(node.get("verdicts")));
    }

    static List<YamlNode> items(YamlNode owner, String key) {
        return owner.find(key).map(YamlNode::items).orElse(List.of());
    }

    private List<String> command(YamlNode node) {
        if (!node.isList() || node.items().isEmpty()) {
            throw node.error("'command' must be a list of the executable and each argument, since no shell splits it");
        }
        List<String> command =
                new ArrayList<>(List.of(executable(node.items().get(0)).toString()));
        for (YamlNode argument : node.items().subList(1, node.items().size())) {
            check(argument, () -> Placeholder.fill(argument.text(), any -> List.of("")));
            command.add(argument.text());
        }
        if (!Placeholder.PROGRAM.isIn(command) && !Placeholder.PROGRAMS.isIn(command)) {
            throw node.error("the command needs ${program} or ${programs}");
        }
        return List.copyOf(command);
    }

    private Path executable(YamlNode node) {
        return executable(node.text(), node);
    }

    private Path executable(String name, YamlNode node) {
        boolean isPath = name.contains("/");
        Stream<Path> starts = isPath
                ? Stream.of(folder)
                : Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "")
                                .split(":", -1))
                        .map(Path::of);
        return starts.map(start -> path(start, name, node))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst()
                .orElseThrow(() -> node.error(
                        isPath
                                ? path(folder, name, node) + " is not an executable file"
                                : "there is no executable '" + name + "' on the PATH"));
    }

    private Map<String, Path> links(YamlNode verifier) {
        Map<String, Path> links = new TreeMap<>();
        verifier.find("links").map(YamlNode::allEntries).orElse(Map.of()).forEach((name, target) -> {
            if (!name.matches("\\.?\\w[\\w.+-]*") || Workspace.isTaken(name)) {
                throw target.error("'" + name
                        + "' cannot name a link: it must be a plain file name that Heddle does not use itself");
            }
            links.put(name, existing(target));
        });
        return links;
    }

    private Path existing(YamlNode name) {
        Path path = path(folder, name.text(), name);
        if (!Files.exists(path)) {
            throw name.error(path + " does not exist");
        }
        return path;
    }

    private static Path path(Path start, String name, YamlNode place) {
        try {
            return start.resolve(name).toAbsolutePath();
        } catch (InvalidPathException invalid) {
            throw place.error("this is not a file's name: " + invalid.getReason());
        }
    }

    private static Map<DataModel, List<String>> dataModels(YamlNode verifier, List<String> command) {
        if (verifier.find("dataModels").isEmpty() && !Placeholder.DATA_MODEL.isIn(command)) {
            return Map.of();
        }
        List<String> names =
                Arrays.stream(DataModel.values()).map(DataModel::name).toList();
        Map<DataModel, List<String>> models = new EnumMap<>(DataModel.class);
        choices(verifier.get("dataModels"), names, Placeholder.DATA_MODEL, command)
                .forEach((name, arguments) -> models.put(DataModel.valueOf(name), arguments));
        return models;
    }

    /** A list of names, or a mapping from names to the arguments that {@code placeholder} stands for. */
    private static Map<String, List<String>> choices(
            YamlNode node, List<String> names, Placeholder placeholder, List<String> command) {
        Map<String, List<String>> choices = new LinkedHashMap<>();
        if (node.isMapping()) {
            node.allEntries()
                    .forEach((name, arguments) -> choices.put(
                            known(arguments, name, names),
                            arguments.items().stream()
                                    .map(WorkerConfig::plainArgument)
                                    .toList()));
        } else {
            node.items().forEach(item -> choices.put(known(item, item.text(), names), List.of()));
        }
        if (choices.isEmpty()) {
            throw node.error("name at least one of " + String.join(", ", names));
        }
        if (node.isMapping() != placeholder.isIn(command)) {
            throw node.error(
                    node.isMapping()
                            ? "these arguments are never passed, since the command has no " + placeholder
                            : "the command has " + placeholder + ", so each name here needs its arguments, as in {"
                                    + names.get(0) + ": [--flag]}");
        }
        return choices;
    }

    private static String plainArgument(YamlNode node) {
        if (node.text().contains("${")) {
            throw node.error("placeholders can stand only in 'command'");
        }
        return node.text();
    }

    private static String known(YamlNode place, String name, List<String> names) {
        return names.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> place.error("'" + name + "' is none of " + String.join(", ", names)));
    }

    static void check(YamlNode place, Runnable check) {
        try {
            check.run();
        } catch (IllegalArgumentException refused) {
            throw place.error(String.valueOf(refused.getMessage()));
        }
    }
}
