package dev.heddle.cli.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The engine and the limits of a benchmark definition of BenchExec. */
final class BenchmarkLimits {
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,18})\\s*([A-Za-z]*)");
    private static final Map<String, Long> SECONDS = Map.of("", 1L, "s", 1L, "min", 60L, "h", 3_600L, "d", 86_400L);
    private static final Map<String, Long> BYTES =
            Map.of("B", 1L, "kB", 1_000L, "MB", 1_000_000L, "GB", 1_000_000_000L, "TB", 1_000_000_000_000L);
    private static final double MEBIBYTE = 1 << 20;

    private BenchmarkLimits() {}

    static Settings of(XmlElement benchmark, Consumer<String> notes) {
        ObjectNode fields = Json.object();
        fields.put(
                "engine",
                EngineNames.EXTERNAL
                        + benchmark
                                .attribute("tool")
                                .orElseThrow(() -> benchmark.error("<benchmark> needs the attribute tool")));
        quantity(benchmark, "timelimit", SECONDS)
                .or(() -> quantity(benchmark, "hardtimelimit", SECONDS))
                .ifPresent(seconds -> fields.put("timeout", Math.round(seconds) + "s"));
        quantity(benchmark, "walltimelimit", SECONDS)
                .ifPresent(seconds -> fields.put("wallTimeout", Math.round(seconds) + "s"));
        if (!fields.has("timeout") && !fields.has("wallTimeout")) {
            notes.accept(benchmark.note("there is no timelimit, so Heddle's applies"));
        }
        Optional<Double> memory = quantity(benchmark, "memlimit", BYTES);
        if (memory.filter(bytes -> bytes < Limits.MIN_BYTES).isPresent()) {
            notes.accept(benchmark.note("the memlimit is raised to Heddle's least, " + (Limits.MIN_BYTES >> 20) + "M"));
        }
        memory.map(bytes -> Math.max(bytes, Limits.MIN_BYTES))
                .ifPresentOrElse(
                        bytes -> fields.put("memory", String.format(Locale.ROOT, "%.9fM", bytes / MEBIBYTE)),
                        () -> notes.accept(benchmark.note("there is no memlimit, so Heddle's applies")));
        for (String attribute : List.of("cpuCores", "threads")) {
            if (benchmark.attribute(attribute).isPresent()) {
                notes.accept(benchmark.note("the attribute " + attribute + " is not applied"));
            }
        }
        return benchmark.checking(() -> Json.read(Json.bytes(fields), Settings.class));
    }

    private static Optional<Double> quantity(XmlElement benchmark, String attribute, Map<String, Long> units) {
        return benchmark.attribute(attribute).map(text -> {
            Matcher parts = QUANTITY.matcher(text);
            Long unit = parts.matches() ? units.get(parts.group(2)) : null;
            if (unit == null) {
                throw benchmark.error(attribute + " must be a whole number with one of the units "
                        + String.join(" ", new TreeSet<>(units.keySet())).strip() + ", not " + text);
            }
            return Double.parseDouble(parts.group(1)) * unit;
        });
    }
}
