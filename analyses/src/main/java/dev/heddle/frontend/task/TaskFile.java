package dev.heddle.frontend.task;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An SV-COMP task definition. Its file names are resolved against its own.
 *
 * @param dataModel absent if the file names none
 * @param unreadable why some of its property files could not be read; that matters only to who wants them
 */
public record TaskFile(
        List<String> inputFiles, @Nullable DataModel dataModel, List<Claim> claims, List<InputException> unreadable) {
    /** A property of the task, and whether it is expected to hold, if the file says so. */
    public record Claim(
            Specification specification, @Nullable Boolean holds) {}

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
        List<String> inputs = new ArrayList<>();
        for (YamlNode input : root.get("input_files").items()) {
            String file = FileNames.beside(name, input.text());
            if (files.read(file).isEmpty()) {
                throw input.error("the input file " + file + " is missing");
            }
            inputs.add(file);
        }
        if (inputs.isEmpty()) {
            throw root.get("input_files").error("'input_files' is empty");
        }
        List<Claim> claims = new ArrayList<>();
        List<InputException> unreadable = new ArrayList<>();
        for (YamlNode entry : root.find("properties").map(YamlNode::items).orElse(List.of())) {
            YamlNode reference = entry.get("property_file");
            String file = FileNames.beside(name, reference.text());
            Boolean holds = entry.find("expected_verdict").map(TaskFile::truth).orElse(null);
            try {
                byte[] content = files.read(file)
                        .orElseThrow(() -> reference.error("the property file " + file + " is missing"));
                claims.add(new Claim(Specification.parse(file, content), holds));
            } catch (InputException problem) {
                unreadable.add(problem);
            }
        }
        Optional<YamlNode> options = root.find("options");
        options.flatMap(node -> node.find("language")).ifPresent(TaskFile::checkLanguage);
        DataModel dataModel = options.flatMap(node -> node.find("data_model"))
                .map(TaskFile::dataModel)
                .orElse(null);
        return new TaskFile(List.copyOf(inputs), dataModel, List.copyOf(claims), List.copyOf(unreadable));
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
