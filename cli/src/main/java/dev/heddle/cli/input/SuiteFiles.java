package dev.heddle.cli.input;

import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.frontend.task.TaskFile;
import dev.heddle.frontend.task.YamlNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells suites from the other things that {@code run} takes. */
public final class SuiteFiles {
    private SuiteFiles() {}

    /** The suites directly in a folder, by name. None for anything else, and none for a Java program with some YAML beside it. */
    public static List<String> in(String folder, SourceFiles files) {
        if (folder.contains("\0") || !Files.isDirectory(Path.of(folder))) {
            return List.of();
        }
        List<String> suites;
        try {
            suites = Glob.expand(folder, "*").stream()
                    .map(name -> FileNames.resolve(folder, name))
                    .filter(file -> isSuite(file, files))
                    .toList();
        } catch (IllegalArgumentException unreadable) {
            throw new InputException(folder, 0, String.valueOf(unreadable.getMessage()));
        }
        return suites.stream().anyMatch(file -> isWellFormed(file, files)) || !Folders.holdsJava(folder)
                ? suites
                : List.of();
    }

    /** Goes by the text, so that a suite with a syntax error is still known as one. */
    static boolean isSuite(String file, SourceFiles files) {
        try {
            return TaskFile.isYaml(file)
                    && files.read(file)
                            .map(TextDecoder::decode)
                            .filter(text ->
                                    hasKey(text, "tasks|defaults|variables|base") && !hasKey(text, "input_files"))
                            .isPresent();
        } catch (InputException unreadable) {
            return false;
        }
    }

    private static boolean isWellFormed(String file, SourceFiles files) {
        try {
            Set<String> keys = YamlNode.parse(file, files.read(file).orElseThrow())
                    .entries()
                    .keySet();
            return keys.contains("tasks") && SuiteKeys.SUITE.containsAll(keys);
        } catch (InputException malformed) {
            return false;
        }
    }

    private static boolean hasKey(String text, String keys) {
        return Pattern.compile("(^|[{,])\\h*[\"']?(" + keys + ")[\"']?\\h*:", Pattern.MULTILINE)
                .matcher(text)
                .find();
    }
}
