package dev.heddle.frontend.task;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.FilePattern;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A task definition in the format of BenchExec and SV-COMP. Its file names are resolved against its own.
 *
 * @param inputFiles files, and folders, which only an external verifier takes
 * @param dataModel absent if the file names none
 * @param unreadable why some of its property files are missing, or are none of SV-COMP's; that matters only to who wants them
 */
public record TaskFile(
        List<String> inputFiles,
        @Nullable DataModel dataModel,
        List<Claim> claims,
        List<InputException> unreadable,
        YamlNode root) {
    private static final int MAX_REQUIRED_FILES = 20_000;

    /** A property of the task, and whether it is expected to hold, if the file says so. */
    public record Claim(
            String file,
            Specification specification,
            @Nullable Boolean holds,
            @Nullable String subproperty) {}

    public static boolean isYaml(String name) {
        return Set.of(".yml", ".yaml").contains(FileNames.extension(name));
    }

    /**
     * Reads a task file and its property files.
     *
     * @throws InputException if it is missing or malformed, or if one of its input files is missing
     */
    public static TaskFile read(String name, SourceFiles files) {
        YamlNode root =
                YamlNode.parse(name, files.read(name).orElseThrow(() -> new InputException(name, 0, "no such file")));
        root.find("format_version").ifPresent(TaskFile::checkVersion);
        List<String> inputs = files(root.get("input_files"), "input", files);
        if (inputs.isEmpty()) {
            throw root.get("input_files").error("'input_files' is empty");
        }
        List<Claim> claims = new ArrayList<>();
        List<InputException> unreadable = new ArrayList<>();
        for (YamlNode entry : root.find("properties").map(YamlNode::items).orElse(List.of())) {
            YamlNode reference = entry.get("property_file");
            String file = FileNames.beside(name, reference.text());
            Boolean holds = entry.find("expected_verdict").map(TaskFile::truth).orElse(null);
            Optional<byte[]> content = Optional.empty();
            Specification specification = Specification.OTHER;
            try {
                content = files.read(file);
                specification = Specification.parse(
                        file, content.orElseThrow(() -> reference.error("the property file " + file + " is missing")));
            } catch (InputException problem) {
                unreadable.add(problem);
            }
            if (content.isPresent()) {
                claims.add(new Claim(
                        file,
                        specification,
                        holds,
                        entry.find("subproperty").map(YamlNode::text).orElse(null)));
            }
        }
        DataModel dataModel = root.find("options")
                .flatMap(node -> node.find("data_model"))
                .map(TaskFile::dataModel)
                .orElse(null);
        return new TaskFile(inputs, dataModel, List.copyOf(claims), List.copyOf(unreadable), root);
    }

    /** Throws {@link InputException} if it names another language. */
    public void requireC() {
        root.find("options").flatMap(node -> node.find("language")).ifPresent(TaskFile::checkLanguage);
    }

    /** Those of its {@code options} that are single values. */
    public Map<String, String> options() {
        Map<String, String> options = new TreeMap<>();
        root.find("options").map(YamlNode::entries).orElse(Map.of()).forEach((name, value) -> {
            if (!value.isList() && !value.isMapping()) {
                options.put(name, value.text());
            }
        });
        return options;
    }

    /**
     * Its {@code required_files}, and the files in the folders among those and among its input files.
     *
     * @throws InputException if one is missing
     */
    public List<String> requiredFiles(SourceFiles files) {
        List<String> named = root.find("required_files")
                .map(names -> files(names, "required", files))
                .orElse(List.of());
        Set<String> required = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(named);
        inputFiles.stream().filter(name -> files.read(name).isEmpty()).forEach(open::add);
        for (int seen = 0; !open.isEmpty(); seen++) {
            if (seen > MAX_REQUIRED_FILES) {
                throw root.error("the task's folders have more than " + MAX_REQUIRED_FILES + " entries");
            }
            String name = open.remove();
            if (files.read(name).isPresent()) {
                required.add(name);
            } else {
                files.list(name).stream().sorted().forEach(entry -> open.add(FileNames.resolve(name, entry)));
            }
        }
        return List.copyOf(required);
    }

    /** A file's own name is no pattern, whatever characters it has. */
    private static List<String> files(YamlNode names, String role, SourceFiles files) {
        Set<String> found = new LinkedHashSet<>();
        for (YamlNode name : names.items()) {
            String file = FileNames.beside(name.file(), name.text());
            if (files.read(file).isPresent() || !files.list(file).isEmpty()) {
                found.add(file);
            } else if (FilePattern.hasWildcard(name.text())) {
                found.addAll(matches(name, files));
            } else {
                throw name.error("the " + role + " file " + file + " is missing");
            }
        }
        return List.copyOf(found);
    }

    private static List<String> matches(YamlNode pattern, SourceFiles files) {
        List<String> matches;
        try {
            matches = FilePattern.of(pattern.text().replace('\\', '/'))
                    .expand(FileNames.beside(pattern.file(), "."), files);
        } catch (IllegalArgumentException malformed) {
            throw pattern.error(String.valueOf(malformed.getMessage()));
        }
        if (matches.isEmpty()) {
            throw pattern.error("no file matches " + pattern.text());
        }
        return matches;
    }

    private static void checkVersion(YamlNode version) {
        if (!version.text().matches("[012](\\.\\d+)?")) {
            throw version.error("format_version " + version.text() + " is not known; Heddle reads versions up to 2");
        }
    }

    private static void checkLanguage(YamlNode language) {
        if (!language.text().equalsIgnoreCase("C")) {
            throw language.error("the language of a task file must be C, not " + language.text());
        }
    }

    private static Boolean truth(YamlNode verdict) {
        return switch (verdict.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw verdict.error("expected_verdict must be true or false, not " + verdict.text());
        };
    }

    private static DataModel dataModel(YamlNode model) {
        return Arrays.stream(DataModel.values())
                .filter(known -> known.name().equalsIgnoreCase(model.text()))
                .findFirst()
                .orElseThrow(() -> model.error("data_model must be ILP32 or LP64, not " + model.text()));
    }
}
