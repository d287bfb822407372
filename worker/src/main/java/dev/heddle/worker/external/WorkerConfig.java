package dev.heddle.worker.external;

import dev.heddle.engine.Verdict;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.task.YamlNode;
import dev.heddle.model.DataModel;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Question;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a worker's configuration file. All that can be checked without running a verifier is checked here, with its line. */
public final class WorkerConfig {
    private static final List<String> KEYS =
            List.of("command", "version", "links", "properties", "dataModels", "verdicts", "outputs");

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
        node.allowOnly(KEYS);
        List<String> command = command(node.get("command"));
        Map<String, List<String>> properties =
                choices(node.get("properties"), Question.WORDS, Placeholder.PROPERTY, command);
        if (Placeholder.PROPERTY_FILE.isIn(command)) {
            for (String property : List.of("assertion", "atomicity")) {
                if (properties.containsKey(property)) {
                    throw node.get("properties")
                            .error("SV-COMP has no property file for " + property + "; its own is unreach-call");
                }
            }
        } else if (properties.size() > 1 && !Placeholder.PROPERTY.isIn(command)) {
            throw node.get("command")
                    .error("with several properties, the command needs ${property} or ${propertyFile}");
        }
        return new Verifier(
                name,
                node.find("version").map(YamlNode::text).orElse(""),
                command,
                links(node),
                properties,
                dataModels(node, command),
                rules(node.get("verdicts")),
                outputs(node));
    }

    private static OutputFiles outputs(YamlNode verifier) {
        List<YamlNode> patterns = verifier.find("outputs").map(YamlNode::items).orElse(List.of());
        patterns.forEach(pattern -> check(pattern, () -> new OutputFiles(List.of(pattern.text()))));
        return new OutputFiles(patterns.stream().map(YamlNode::text).toList());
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
        boolean isPath = node.text().contains("/");
        Stream<Path> starts = isPath
                ? Stream.of(folder)
                : Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "")
                                .split(":", -1))
                        .map(Path::of);
        return starts.map(start -> path(start, node))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst()
                .orElseThrow(() -> node.error(
                        isPath
                                ? path(folder, node) + " is not an executable file"
                                : "there is no executable '" + node.text() + "' on the PATH"));
    }

    private Map<String, Path> links(YamlNode verifier) {
        Map<String, Path> links = new TreeMap<>();
        verifier.find("links").map(YamlNode::allEntries).orElse(Map.of()).forEach((name, target) -> {
            if (!name.matches("\\.?\\w[\\w.+-]*") || Workspace.isTaken(name)) {
                throw target.error("'" + name
                        + "' cannot name a link: it must be a plain file name that Heddle does not use itself");
            }
            if (!Files.exists(path(folder, target))) {
                throw target.error(path(folder, target) + " does not exist");
            }
            links.put(name, path(folder, target));
        });
        return links;
    }

    private static Path path(Path start, YamlNode name) {
        try {
            return start.resolve(name.text()).toAbsolutePath();
        } catch (InvalidPathException invalid) {
            throw name.error("this is not a file's name: " + invalid.getReason());
        }
    }

    private static Map<DataModel, List<String>> dataModels(YamlNode verifier, List<String> command) {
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

    private static OutputRules rules(YamlNode node) {
        node.allowOnly(List.of("holds", "violated", "unknown"));
        List<OutputRules.Rule> rules = new ArrayList<>();
        node.allEntries()
                .forEach((verdict, list) -> list.items()
                        .forEach(rule -> rules.add(rule(Verdict.valueOf(verdict.toUpperCase(Locale.ROOT)), rule))));
        if (rules.stream().allMatch(rule -> rule.verdict() == Verdict.UNKNOWN)) {
            throw node.error("'verdicts' needs a rule for holds or for violated");
        }
        return new OutputRules(rules);
    }

    private static OutputRules.Rule rule(Verdict verdict, YamlNode node) {
        node.allowOnly(List.of("exitCode", "lastLine", "output"));
        Map<String, YamlNode> conditions = node.allEntries();
        OutputRules.Rule rule = new OutputRules.Rule(
                verdict,
                node.find("exitCode").map(YamlNode::items).orElse(List.of()).stream()
                        .map(WorkerConfig::exitCode)
                        .collect(Collectors.toSet()),
                pattern(conditions.get("lastLine")),
                pattern(conditions.get("output")));
        if (rule.exitCodes().isEmpty() && rule.lastLine() == null && rule.output() == null) {
            throw node.error("a rule needs exitCode, lastLine or output");
        }
        return rule;
    }

    private static int exitCode(YamlNode node) {
        if (!node.text().matches("\\d{1,3}") || Integer.parseInt(node.text()) > 255) {
            throw node.error("an exit code is a number from 0 to 255, not " + node.text());
        }
        return Integer.parseInt(node.text());
    }

    private static @Nullable Pattern pattern(@Nullable YamlNode node) {
        if (node == null) {
            return null;
        }
        try {
            return Pattern.compile(node.text(), Pattern.MULTILINE);
        } catch (PatternSyntaxException malformed) {
            throw node.error("'" + node.text() + "' is not a regular expression: " + malformed.getDescription());
        }
    }

    private static void check(YamlNode place, Runnable check) {
        try {
            check.run();
        } catch (IllegalArgumentException refused) {
            throw place.error(String.valueOf(refused.getMessage()));
        }
    }
}
