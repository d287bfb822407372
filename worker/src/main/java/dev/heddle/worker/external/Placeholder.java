package dev.heddle.worker.external;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a verifier's command can refer to as {@code ${name}}. */
enum Placeholder {
    PROGRAM("program", false),
    PROGRAMS("programs", true),
    ARGUMENTS("arguments", true),
    FLAGS("flags", true),
    PROPERTY("property", true),
    PROPERTY_FILE("propertyFile", false),
    DATA_MODEL("dataModel", true),
    TIMEOUT("timeout", false),
    MEMORY("memory", false);

    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}");

    private final String text;
    private final boolean isList;

    Placeholder(String name, boolean isList) {
        this.text = "${" + name + "}";
        this.isList = isList;
    }

    boolean isIn(List<String> command) {
        return command.stream().skip(1).anyMatch(argument -> argument.contains(text));
    }

    /** Throws {@link IllegalArgumentException} for an unknown placeholder, or a list inside a longer argument. */
    static List<String> fill(String argument, Function<Placeholder, List<String>> values) {
        Matcher reference = REFERENCE.matcher(argument);
        if (reference.matches()) {
            return values.apply(named(argument));
        }
        return List.of(reference.replaceAll(match -> {
            Placeholder placeholder = named(match.group());
            if (placeholder.isList) {
                throw new IllegalArgumentException(
                        placeholder + " stands for any number of arguments, so it must be an item of its own");
            }
            return Matcher.quoteReplacement(values.apply(placeholder).get(0));
        }));
    }

    private static Placeholder named(String text) {
        return Arrays.stream(values())
                .filter(known -> known.text.equals(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no placeholder " + text
                        + "; the placeholders are "
                        + Arrays.stream(values()).map(Placeholder::toString).collect(Collectors.joining(", "))));
    }

    @Override
    public String toString() {
        return text;
    }
}
