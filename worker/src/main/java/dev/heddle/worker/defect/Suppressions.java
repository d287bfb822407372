package dev.heddle.worker.defect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.engine.Property;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.frontend.Wildcard;
import dev.heddle.worker.job.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The defects that a project knows of: a list of fingerprints and patterns, or the SARIF of an earlier run. */
public final class Suppressions {
    public static final Suppressions NONE = new Suppressions(List.of());

    private static final Pattern FINGERPRINT = Pattern.compile("\\p{XDigit}{" + Defects.FINGERPRINT_LENGTH + "}");
    private static final Pattern BY_NAME = Pattern.compile("(\\w+)\\h*:\\h*(\\S.*)");
    private static final Pattern COMMENT = Pattern.compile("(^|\\h)#");
    private static final Pattern EDGE = Pattern.compile("^[\\s\\h\\x1A]+|[\\s\\h\\x1A]+$");

    /**
     * A fingerprint, or with a {@code property}, a pattern for a name.
     *
     * @param line 0 in a SARIF file
     */
    public record Entry(@Nullable String property, String text, String reason, int line) {}

    private final List<Entry> entries;
    private final List<Entry> patterns;
    private final Map<String, List<Entry>> byFingerprint = new HashMap<>();

    private Suppressions(List<Entry> entries) {
        this.entries = entries;
        this.patterns =
                entries.stream().filter(entry -> entry.property() != null).toList();
        entries.stream()
                .filter(entry -> entry.property() == null)
                .forEach(entry -> byFingerprint
                        .computeIfAbsent(entry.text(), text -> new ArrayList<>())
                        .add(entry));
    }

    /** Throws {@link InputException} if it is malformed. */
    public static Suppressions read(String file, byte[] content) {
        String text = TextDecoder.decode(content);
        if (text.stripLeading().startsWith("{")) {
            return new Suppressions(sarif(file, text));
        }
        List<Entry> entries = new ArrayList<>();
        List<String> lines = text.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            String[] parts = COMMENT.split(lines.get(index), 2);
            if (!trimmed(parts[0]).isEmpty()) {
                entries.add(entry(trimmed(parts[0]), parts.length == 1 ? "" : trimmed(parts[1]), file, index + 1));
            }
        }
        return new Suppressions(entries);
    }

    private static String trimmed(String text) {
        return EDGE.matcher(text).replaceAll("");
    }

    private static Entry entry(String text, String reason, String file, int line) {
        if (FINGERPRINT.matcher(text).matches()) {
            return new Entry(null, text.toLowerCase(Locale.ROOT), reason, line);
        }
        Matcher named = BY_NAME.matcher(text);
        if (!named.matches()) {
            throw new InputException(
                    file,
                    line,
                    "expected a fingerprint of " + Defects.FINGERPRINT_LENGTH
                            + " hexadecimal digits, or PROPERTY:NAME as in race:counter; a comment starts with #");
        }
        String property = named.group(1).toLowerCase(Locale.ROOT);
        List<String> known =
                Arrays.stream(Property.values()).map(Property::toString).toList();
        if (!known.contains(property)) {
            throw new InputException(
                    file,
                    line,
                    "there is no property '" + named.group(1) + "'; give one of " + String.join(", ", known));
        }
        return new Entry(property, named.group(2), reason, line);
    }

    private static List<Entry> sarif(String file, String text) {
        JsonNode runs;
        try {
            runs = Json.read(text, JsonNode.class).path("runs");
        } catch (IllegalArgumentException malformed) {
            throw new InputException(file, 0, String.valueOf(malformed.getMessage()));
        }
        List<JsonNode> results = runs.valueStream()
                .flatMap(run -> run.path("results").valueStream())
                .toList();
        List<Entry> entries = results.stream()
                .map(result -> result.path("partialFingerprints").path(Defects.SCHEME))
                .filter(JsonNode::isTextual)
                .map(fingerprint -> new Entry(null, fingerprint.asText(), "", 0))
                .distinct()
                .toList();
        if (!runs.isArray() || (entries.isEmpty() && !results.isEmpty())) {
            throw new InputException(file, 0, "it is not a SARIF file with Heddle's fingerprints");
        }
        return entries;
    }

    public List<Entry> entries() {
        return entries;
    }

    /** The entries that set the defect aside. */
    public Stream<Entry> matching(Defect defect) {
        return Stream.concat(
                byFingerprint.getOrDefault(defect.fingerprint(), List.of()).stream(),
                patterns.stream()
                        .filter(entry -> defect.question().equals(entry.property())
                                && defect.names().stream().anyMatch(new Wildcard(entry.text())::matches)));
    }

    /** Why the defect is set aside, if it is. The reason is empty if the file gives none. */
    public Optional<String> reason(Defect defect) {
        return matching(defect).map(Entry::reason).findFirst();
    }
}
