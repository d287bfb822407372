package dev.heddle.worker.task;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for a task's tags. */
public final class Tags {
    /** Names the run definition of a BenchExec benchmark that a task comes from. */
    public static final String RUN_DEFINITION = "rundefinition";

    private static final int MAX_TAGS = 16;
    private static final int MAX_VALUE_LENGTH = 200;
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,39}");

    private Tags() {}

    /**
     * A copy sorted by name; JSON without tags gives null.
     *
     * @throws IllegalArgumentException for too many tags, or a bad name or value
     */
    public static Map<String, String> checked(@Nullable Map<String, String> tags) {
        if (tags == null || tags.isEmpty()) {
            return Map.of();
        }
        if (tags.size() > MAX_TAGS) {
            throw new IllegalArgumentException("a task can have at most " + MAX_TAGS + " tags, not " + tags.size());
        }
        tags.forEach((name, value) -> {
            if (!NAME.matcher(name).matches()) {
                throw new IllegalArgumentException("'" + name
                        + "' cannot name a tag; give a letter and then up to 39 letters, digits, '_' and '-'");
            }
            if (value == null
                    || value.length() > MAX_VALUE_LENGTH
                    || value.chars().anyMatch(Character::isISOControl)) {
                throw new IllegalArgumentException(
                        "the tag '" + name + "' needs one line of at most " + MAX_VALUE_LENGTH + " characters");
            }
        });
        return Collections.unmodifiableMap(new TreeMap<>(tags));
    }
}
