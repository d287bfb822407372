package dev.heddle.frontend;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a program is run and what its surroundings may do, as far as its text does not say so.
 *
 * @param entries the functions that any number of threads run in place of {@code main}, or the one word {@link #ALL}
 * @param init the function that runs once before the entries
 * @param assumeExternals whether a function without a body returns any value and touches only what its arguments reach
 * @param failures whether allocation and thread creation can fail
 * @param failCalls the functions whose calls are violations, such as {@code abort}
 */
public record Scenario(
        List<String> entries,
        @Nullable String init,
        boolean assumeExternals,
        boolean failures,
        List<String> failCalls) {
    /** As an entry, it stands for every exported function. */
    public static final String ALL = "all";

    private static final Pattern FUNCTION = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$.]*");

    /** The program starts at {@code main}, and nothing further is assumed. */
    public static final Scenario NONE = new Scenario(List.of(), null, false, false, List.of());

    /** Sorts the lists, since their order means nothing. Throws {@link IllegalArgumentException} for a bad name. */
    public Scenario {
        entries = functions(entries);
        failCalls = functions(failCalls);
        if (init != null) {
            checkName(init);
        }
        if (entries.contains(ALL) && entries.size() > 1) {
            throw new IllegalArgumentException("the entry 'all' stands for every function, so it must be the only one");
        }
    }

    /** Whether every exported function is an entry. */
    public boolean entersAll() {
        return entries.contains(ALL);
    }

    /** What differs from {@link #NONE}, by the names that suites and requests use. */
    public SortedMap<String, String> settings() {
        SortedMap<String, String> settings = new TreeMap<>(Map.of(
                "entry", String.join(" ", entries),
                "init", init == null ? "" : init,
                "assumeExternals", assumeExternals ? "true" : "",
                "failures", failures ? "true" : "",
                "failCalls", String.join(" ", failCalls)));
        settings.values().removeIf(String::isEmpty);
        return settings;
    }

    /** An item can name several functions, with commas between them. */
    private static List<String> functions(List<String> items) {
        List<String> names = items.stream()
                .flatMap(item -> Stream.of(item.split(",", -1)))
                .map(String::strip)
                .distinct()
                .sorted()
                .toList();
        names.forEach(Scenario::checkName);
        return names;
    }

    private static void checkName(String name) {
        if (!FUNCTION.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not the name of a function");
        }
    }
}
