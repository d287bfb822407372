package dev.heddle.cli.client;

import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.Confirmation;
import dev.heddle.coordinator.compare.History;
import dev.heddle.coordinator.compare.Thresholds;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the routes for comparisons, baselines, history and JMH runs. */
public record CompareClient(ApiClient api) {
    private record HistoryPage(
            List<History.Entry> items, @Nullable String next) {}

    private record JmhPage(List<JmhRun> items, @Nullable String next) {}

    /**
     * What to compare.
     *
     * @param base if absent, the baseline; with engines, the candidate
     * @param engines the base's and the candidate's, or none
     */
    public record Request(@Nullable String base, String candidate, List<String> engines, Thresholds thresholds) {
        /** With the base that a comparison has found, since the baseline can move. */
        public Request against(Comparison.Side found) {
            return new Request(found.id(), candidate, engines, thresholds);
        }

        private String with(String more) {
            return query(
                    field("base", base),
                    field("candidate", candidate),
                    field("engines", engines.isEmpty() ? null : String.join(",", engines)),
                    field("confidence", thresholds.confidence()),
                    field("minEffect", thresholds.minEffect()),
                    more);
        }
    }

    public Comparison compare(Request request, boolean all) throws IOException, InterruptedException {
        return api.send(api.at("/v1/compare" + request.with(field("all", all))), Comparison.class);
    }

    /** The batch that runs inconclusive tasks again, unless further runs can decide none. */
    public Optional<BatchStatus> confirm(Request request, Duration time) throws IOException, InterruptedException {
        return Optional.ofNullable(api.send(
                        api.at("/v1/compare/confirm" + request.with(field("seconds", time.toSeconds())))
                                .POST(HttpRequest.BodyPublishers.noBody()),
                        Confirmation.class)
                .batch());
    }

    public Baselines baselines() throws IOException, InterruptedException {
        return api.send(api.at("/v1/baseline"), Baselines.class);
    }

    public Baselines nameBaseline(String id) throws IOException, InterruptedException {
        return api.send(
                api.at("/v1/baseline" + query(field("id", id))).PUT(HttpRequest.BodyPublishers.noBody()),
                Baselines.class);
    }

    public Baselines clearBaseline(Baselines.Kind kind) throws IOException, InterruptedException {
        return api.send(
                api.at("/v1/baseline" + query(field("kind", kind.name().toLowerCase(Locale.ROOT))))
                        .DELETE(),
                Baselines.class);
    }

    public List<History.Entry> history(String batch, int task, int limit) throws IOException, InterruptedException {
        return api.send(
                        api.at("/v1/history"
                                + query(field("batch", batch), field("task", task), field("limit", limit))),
                        HistoryPage.class)
                .items();
    }

    public JmhRun storeJmhRun(byte[] results, Provenance origin) throws IOException, InterruptedException {
        return api.send(
                api.at("/v1/jmh" + query(field("label", origin.label()), field("commit", origin.commit())))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofByteArray(results)),
                JmhRun.class);
    }

    /** The newest hundred. */
    public List<JmhRun> jmhRuns() throws IOException, InterruptedException {
        return api.send(api.at("/v1/jmh"), JmhPage.class).items();
    }

    static String field(String name, @Nullable Object value) {
        return value == null ? "" : name + "=" + URLEncoder.encode(value.toString(), StandardCharsets.UTF_8);
    }

    static String query(String... fields) {
        return Stream.of(fields).filter(field -> !field.isEmpty()).collect(Collectors.joining("&", "?", ""));
    }
}
