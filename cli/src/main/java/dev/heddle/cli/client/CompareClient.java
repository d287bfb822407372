package dev.heddle.cli.client;

import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.History;
import dev.heddle.coordinator.compare.Thresholds;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the routes for comparisons, baselines, history and JMH runs. */
public record CompareClient(ApiClient api) {
    private record HistoryPage(
            List<History.Entry> items, @Nullable String next) {}

    private record JmhPage(List<JmhRun> items, @Nullable String next) {}

    /** Without a base, compares with the baseline. */
    public Comparison compare(@Nullable String base, String candidate, Thresholds thresholds, boolean all)
            throws IOException, InterruptedException {
        return api.send(
                api.at("/v1/compare"
                        + query(
                                field("base", base),
                                field("candidate", candidate),
                                field("confidence", thresholds.confidence()),
                                field("minEffect", thresholds.minEffect()),
                                field("all", all))),
                Comparison.class);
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

    private static String field(String name, @Nullable Object value) {
        return value == null ? "" : name + "=" + URLEncoder.encode(value.toString(), StandardCharsets.UTF_8);
    }

    private static String query(String... fields) {
        return Stream.of(fields).filter(field -> !field.isEmpty()).collect(Collectors.joining("&", "?", ""));
    }
}
