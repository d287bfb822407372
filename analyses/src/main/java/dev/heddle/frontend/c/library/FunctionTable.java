package dev.heddle.frontend.c.library;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The rows of {@code functions.txt}, whose head explains the columns. */
public final class FunctionTable {
    private static final String RESOURCE = "/dev/heddle/frontend/c/library/functions.txt";
    private static final Map<String, Row> ROWS = read();

    private FunctionTable() {}

    /** What a function does with an argument. */
    enum Use {
        VALUE,
        STRING,
        STREAM,
        FORMAT,
        LIST,
        READS,
        WRITES,
        UPDATES,
        FILLS,
        NAMES
    }

    /** Where a function's model is, or what it returns. */
    enum Outcome {
        OWN,
        IN,
        AS,
        ZERO,
        STATUS,
        ERROR,
        FLAG,

        UNKNOWN,
        MOSTLY_ZERO,
        RECEIVED,
        SENT,
        DESCRIPTOR,
        TEXT
    }

    /** What else is true of a function. */
    enum Trait {
        CANCELS,
        MAY_CANCEL,
        INTERRUPTED,
        BLOCKS,
        RECEIVES,
        BINDS,
        CONNECTS,
        LOGS,
        CHANGES
    }

    /** A word of a row, with the words in its brackets. A question mark after an argument says that it may be null. */
    record Term<K>(K kind, List<String> details, boolean mayBeNull) {
        int number(int index) {
            return Integer.parseInt(details.get(index));
        }
    }

    record Row(List<Term<Use>> arguments, Term<Outcome> outcome, List<Term<Trait>> traits) {
        boolean has(Trait trait) {
            return traits.stream().anyMatch(term -> term.kind() == trait);
        }
    }

    /** Every name that has a row. */
    public static Set<String> names() {
        return ROWS.keySet();
    }

    /** The C file that defines a function or a variable. */
    public static Optional<String> fileOf(String name) {
        return outcome(name, Outcome.IN).map(term -> term.details().get(0));
    }

    static Optional<Row> row(String name) {
        return Optional.ofNullable(ROWS.get(name));
    }

    /** The function of which this is another name, or else itself. */
    static String synonymOf(String name) {
        return outcome(name, Outcome.AS).map(term -> term.details().get(0)).orElse(name);
    }

    /** The call of the function that this call's name stands for. */
    static LibraryCall resolved(LibraryCall call) {
        Term<Outcome> synonym = outcome(call.name(), Outcome.AS).orElse(null);
        if (synonym == null) {
            return call;
        }
        List<Integer> dropped = IntStream.range(1, synonym.details().size())
                .mapToObj(synonym::number)
                .toList();
        return call.as(
                synonym.details().get(0),
                IntStream.range(0, call.count())
                        .boxed()
                        .filter(index -> !dropped.contains(index))
                        .toList());
    }

    private static Optional<Term<Outcome>> outcome(String name, Outcome kind) {
        Row row = ROWS.get(name);
        return row != null && row.outcome().kind() == kind ? Optional.of(row.outcome()) : Optional.empty();
    }

    private static Map<String, Row> read() {
        try (InputStream stream = Objects.requireNonNull(FunctionTable.class.getResourceAsStream(RESOURCE))) {
            Map<String, Row> rows = new HashMap<>();
            for (String line : new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    add(line, rows);
                }
            }
            return Collections.unmodifiableMap(rows);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static void add(String line, Map<String, Row> rows) {
        List<String> columns = Splitter.on('|').splitToList(line + "|");
        Row row = new Row(
                terms(columns.get(1), Use.class),
                terms(columns.get(2), Outcome.class).get(0),
                terms(columns.get(3), Trait.class));
        for (String name : words(columns.get(0))) {
            if (rows.put(name, row) != null) {
                throw new IllegalStateException(name + " has two rows");
            }
        }
    }

    private static <K extends Enum<K>> List<Term<K>> terms(String column, Class<K> kinds) {
        List<Term<K>> terms = new ArrayList<>();
        for (String word : words(column)) {
            List<String> parts = words(CharMatcher.anyOf("(),?").replaceFrom(word, ' '));
            String kind = word.equals("-") ? "value" : parts.get(0).replace('-', '_');
            terms.add(new Term<>(
                    Enum.valueOf(kinds, kind.toUpperCase(Locale.ROOT)),
                    parts.subList(1, parts.size()),
                    word.endsWith("?")));
        }
        return terms;
    }

    private static List<String> words(String text) {
        return Splitter.on(' ').omitEmptyStrings().splitToList(text);
    }
}
