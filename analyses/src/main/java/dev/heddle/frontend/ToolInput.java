package dev.heddle.frontend;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an external verifier gets beside a program's files. Heddle's own engines take none of it.
 *
 * @param requiredFiles further files that it reads
 * @param ownProperty whether the question is none of Heddle's properties, so that the task's query says nothing about it
 * @param propertyFile the file that states that question, if there is one
 * @param taskOptions the {@code options} of its task file
 * @param identifier what it gets in place of files; the program's file then only says where the task comes from
 * @param subproperty the part of the property that the task file expects to be violated
 */
public record ToolInput(
        List<String> arguments,
        List<String> requiredFiles,
        boolean ownProperty,
        @Nullable String propertyFile,
        Map<String, String> taskOptions,
        @Nullable String identifier,
        @Nullable String subproperty) {
    public static final ToolInput NONE = of(List.of());

    private static final Pattern PLAIN_WORD = Pattern.compile("[^\\s']+");

    public ToolInput {
        arguments = List.copyOf(arguments);
        requiredFiles = List.copyOf(requiredFiles);
        taskOptions = Collections.unmodifiableMap(new TreeMap<>(taskOptions));
    }

    public static ToolInput of(List<String> arguments) {
        return new ToolInput(arguments, List.of(), false, null, Map.of(), null, null);
    }

    /** With nothing but a task file's options. */
    public static ToolInput ofTaskOptions(Map<String, String> options) {
        return new ToolInput(List.of(), List.of(), false, null, options, null, null);
    }

    /** Whether a name among the program's files is a folder, whose files are among the required ones. */
    public boolean isFolder(String name) {
        return requiredFiles.stream().anyMatch(file -> name.equals(".") || file.startsWith(name + "/"));
    }

    /** The arguments as one would type them. */
    public String commandText() {
        return arguments.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /** What tells it from another task on the same files. */
    public SortedMap<String, String> settings() {
        SortedMap<String, String> settings = new TreeMap<>();
        if (!arguments.isEmpty()) {
            settings.put("arguments", commandText());
        }
        if (propertyFile != null) {
            settings.put("propertyFile", FileNames.last(propertyFile));
        }
        return settings;
    }
}
