package dev.heddle.worker.external;

import dev.heddle.engine.Result;
import dev.heddle.worker.task.SteadyCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The figures that are taken from a verifier's output. */
public record OutputValues(List<Value> values) {
    static final String SOLVER_SECONDS = "solverSeconds";
    private static final String SECONDS = "Seconds";
    private static final Pattern NUMBER =
            Pattern.compile("\\s*(-?\\d{1,30}(?:\\.\\d{0,30})?(?:[eE][-+]?\\d{1,2})?)(?![\\d,])");

    /**
     * One figure. It has either a pattern, whose first group in its last match is the number, or a column.
     *
     * @param column the identifier that a tool-info module finds it by
     * @param scale what the number is multiplied by
     * @param steady whether it is a cost that is the same in every run
     */
    public record Value(
            String name,
            @Nullable Pattern pattern,
            @Nullable String column,
            double scale,
            boolean steady) {
        /** Counters are whole numbers, so seconds are counted in milliseconds. */
        String counter() {
            return name.endsWith(SECONDS) ? name.substring(0, name.length() - SECONDS.length()) + "Millis" : name;
        }

        OptionalDouble in(String output, Map<String, String> columns) {
            String text = pattern == null ? columns.get(column) : lastMatch(pattern, output);
            Matcher number = NUMBER.matcher(Objects.requireNonNullElse(text, ""));
            return number.lookingAt()
                    ? OptionalDouble.of(Double.parseDouble(number.group(1)) * scale)
                    : OptionalDouble.empty();
        }

        private static @Nullable String lastMatch(Pattern pattern, String output) {
            String last = null;
            Matcher match = pattern.matcher(output);
            while (match.find()) {
                last = match.group(1);
            }
            return last;
        }
    }

    /** A result with its counters, and the time in the solver, which is 0 if the output does not tell it. */
    public record Figures(Result result, long solverNanos) {}

    public List<String> columns() {
        return values.stream().map(Value::column).filter(Objects::nonNull).toList();
    }

    /** A value that the output lacks is left out. */
    public Figures read(Adapter.Reading reading, String output) {
        Map<String, Long> counters = new TreeMap<>();
        List<String> steady = new ArrayList<>();
        long solverNanos = 0;
        for (Value value : values) {
            OptionalDouble found = value.in(output, reading.columns());
            if (found.isPresent() && value.name().equals(SOLVER_SECONDS)) {
                solverNanos = Math.max(0, Math.round(found.getAsDouble() * 1e9));
            } else if (found.isPresent()) {
                counters.put(
                        value.counter(),
                        Math.round(found.getAsDouble() * (value.name().endsWith(SECONDS) ? 1000 : 1)));
                if (value.steady()) {
                    steady.add(value.counter());
                }
            }
        }
        return new Figures(SteadyCounters.declaring(reading.result().plusStats(counters), steady), solverNanos);
    }
}
