package dev.heddle.coordinator.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** What JMH writes with {@code -rf json}, by benchmark. */
public final class JmhFile {
    public static final int MAX_BYTES = 16 << 20;
    public static final String TOO_LARGE = "JMH's results can take at most " + (MAX_BYTES >> 20) + " MB";

    /**
     * One benchmark in one mode with one choice of parameters.
     *
     * @param scores the mean of each fork; a fork's iterations share one compilation, so they are not independent
     * @param allocations the same for the bytes of one operation; empty without {@code -prof gc}
     */
    record Benchmark(String unit, boolean moreIsBetter, List<Double> scores, List<Double> allocations, String jvm) {}

    private final Map<String, Benchmark> benchmarks = new LinkedHashMap<>();

    /** Throws {@link IllegalArgumentException}, with the place and the cause, for anything else. */
    public JmhFile(byte[] json) {
        if (json.length > MAX_BYTES) {
            throw new IllegalArgumentException(TOO_LARGE);
        }
        JsonNode entries = Json.read(json, JsonNode.class);
        if (!entries.isArray() || entries.isEmpty()) {
            throw new IllegalArgumentException("expected the list of results that JMH writes with -rf json");
        }
        for (int index = 0; index < entries.size(); index++) {
            try {
                add(entries.get(index));
            } catch (IllegalArgumentException misfit) {
                throw new IllegalArgumentException("result " + (index + 1) + ": " + misfit.getMessage(), misfit);
            }
        }
    }

    public int size() {
        return benchmarks.size();
    }

    Map<String, Benchmark> benchmarks() {
        return benchmarks;
    }

    private void add(JsonNode entry) {
        String mode = text(entry, "mode");
        StringJoiner title =
                new StringJoiner(" | ").add(text(entry, "benchmark")).add(mode);
        entry.path("params")
                .propertyStream()
                .map(given -> given.getKey() + "=" + given.getValue().asText())
                .sorted()
                .forEach(title::add);
        if (entry.path("threads").asInt() > 1) {
            title.add(entry.path("threads").asInt() + " threads");
        }
        JsonNode primary = entry.path("primaryMetric");
        List<Double> scores = forkMeans(primary);
        if (scores.isEmpty() || !scores.stream().allMatch(score -> score >= 1e-30 && score <= 1e30)) {
            throw new IllegalArgumentException("primaryMetric needs rawData or rawDataHistogram with positive scores");
        }
        // Versions before 1.37 put a dot in front of a profiler's names.
        List<Double> allocations = Stream.of("gc.alloc.rate.norm", "\u00b7gc.alloc.rate.norm")
                .flatMap(name -> forkMeans(entry.path("secondaryMetrics").path(name)).stream())
                .filter(Double::isFinite)
                .map(bytes -> Math.max(1, bytes))
                .toList();
        String jvm =
                entry.path("vmName").asText() + " " + entry.path("vmVersion").asText();
        Benchmark benchmark = new Benchmark(text(primary, "scoreUnit"), mode.equals("thrpt"), scores, allocations, jvm);
        if (benchmarks.put(title.toString(), benchmark) != null) {
            throw new IllegalArgumentException("'" + title + "' comes twice");
        }
    }

    private static List<Double> forkMeans(JsonNode metric) {
        return Stream.concat(
                        metric.path("rawData")
                                .valueStream()
                                .map(fork -> fork.valueStream()
                                        .mapToDouble(JmhFile::number)
                                        .average()
                                        .orElse(Double.NaN)),
                        metric.path("rawDataHistogram").valueStream().map(JmhFile::histogramMean))
                .toList();
    }

    /** A fork is a list of iterations, each a list of values with their counts. */
    private static double histogramMean(JsonNode fork) {
        List<JsonNode> bins = fork.valueStream().flatMap(JsonNode::valueStream).toList();
        return bins.stream()
                        .mapToDouble(bin -> number(bin.path(0)) * number(bin.path(1)))
                        .sum()
                / bins.stream().mapToDouble(bin -> number(bin.path(1))).sum();
    }

    private static double number(JsonNode value) {
        return value.isNumber() ? value.doubleValue() : Double.NaN;
    }

    private static String text(JsonNode object, String field) {
        if (!object.path(field).isTextual()) {
            throw new IllegalArgumentException("the text " + field + " is missing");
        }
        return object.path(field).asText();
    }
}
