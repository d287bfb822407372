package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.Finding;
import dev.heddle.coordinator.compare.Measure;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Prints the figures of docs/regressions.md: how often compare errs on real runs. It runs only when it is named. */
class CompareBenchmark {
    /** They make 21 pairs. */
    private static final int USUAL_BATCHES = 7;

    private static final int REPETITIONS = 11;
    private static final int MEMORY_REPETITIONS = 4;

    // The larger sizes need about 30% more, which the benchmark checks, since a change to the engine can move them.
    private static final int USUAL_SEARCH = 400;
    private static final int SLOWER_SEARCH = 925;
    private static final int USUAL_FILL = 75_000;
    private static final int LARGER_FILL = 255_000;

    /** Its states grow in step with N. */
    private static final String SEARCH = """
            #include <assert.h>
            #include <pthread.h>
            int a, b;
            void *other(void *unused) { for (int i = 0; i < 20; i++) b = b + 1; return 0; }
            int main(void) {
                pthread_t thread;
                pthread_create(&thread, 0, other, 0);
                for (int i = 0; i < N; i++) a = a + b % 1 + 1;
                pthread_join(thread, 0);
                assert(a == N);
            }
            """;

    /** Its memory grows with N. While N stays, it is the reference for the other one's time. */
    private static final String FILL = """
            #include <assert.h>
            int cells[N];
            int main(void) {
                for (int i = 0; i < N; i++) cells[i] = i;
                assert(cells[N - 1] == N - 1);
            }
            """;

    private Api api;

    @Test
    void aBuildWithItselfAndWithThirtyPercentMore() throws IOException, InterruptedException {
        try (Sandbox sandbox = new Sandbox(Files.createTempDirectory(Sandbox.home(), "benchmark"))) {
            Running coordinator = sandbox.heddle(
                    "serve --slots 2 --port 0 --cluster-port 0 --data store",
                    Map.of("HEDDLE_OPTS", "-Dheddle.warmUp=true"));
            api = new Api(URI.create(coordinator.awaitNote("serving (\\S+) ")));
            List<String> usual = new ArrayList<>();
            List<String> slower = new ArrayList<>();
            List<String> larger = new ArrayList<>();
            for (int batch = 0; batch < USUAL_BATCHES; batch++) {
                usual.add(run(REPETITIONS, search(USUAL_SEARCH), fill(USUAL_FILL)));
                if (batch % 2 == 1) {
                    slower.add(run(REPETITIONS, search(SLOWER_SEARCH), fill(USUAL_FILL)));
                    larger.add(run(MEMORY_REPETITIONS, fill(LARGER_FILL)));
                }
            }
            List<Comparison> same = new ArrayList<>();
            for (int later = 1; later < usual.size(); later++) {
                same.addAll(compare(usual.subList(0, later), List.of(usual.get(later))));
            }
            long silent = same.stream().filter(CompareBenchmark::reportsNothing).count();
            System.out.printf("itself: nothing reported in %d of %d%n", silent, same.size());
            List<Comparison.MeasureRow> slowdowns = rows("slower", compare(usual, slower), "search.c", Measure.CPU);
            List<Comparison.MeasureRow> growths = rows("larger", compare(usual, larger), "fill.c", Measure.MEMORY);
            assertThat(rows("itself", same, "search.c", Measure.CPU)).hasSameSizeAs(same);

            assertThat(silent).isGreaterThanOrEqualTo(same.size() - 1);
            for (List<Comparison.MeasureRow> rows : List.of(slowdowns, growths)) {
                assertThat(ratios(rows).getAverage()).as("the true growth").isBetween(1.25, 1.4);
                assertThat(Comparison.count(rows, Finding.REGRESSION)).isGreaterThanOrEqualTo(rows.size() - 2);
            }
        }
    }

    private static boolean reportsNothing(Comparison comparison) {
        Comparison differences = comparison.differences();
        return comparison.regressions() + comparison.improvements() == 0
                && differences.verdicts().isEmpty()
                && differences.counters().isEmpty();
    }

    /** Only this measure counts, since a larger program's counters would give it away. */
    private static List<Comparison.MeasureRow> rows(
            String label, List<Comparison> comparisons, String file, Measure measure) {
        List<Comparison.MeasureRow> rows = comparisons.stream()
                .map(comparison -> comparison.measures().stream()
                        .filter(row -> row.subject().title().startsWith(file) && row.measure() == measure)
                        .findFirst()
                        .orElseThrow())
                .toList();
        DoubleSummaryStatistics ratios = ratios(rows);
        System.out.printf(
                "%s: %s regressed in %d of %d; ratios from %.2f to %.2f, %.2f on average%n",
                label,
                measure.title(),
                Comparison.count(rows, Finding.REGRESSION),
                rows.size(),
                ratios.getMin(),
                ratios.getMax(),
                ratios.getAverage());
        return rows;
    }

    private static DoubleSummaryStatistics ratios(List<Comparison.MeasureRow> rows) {
        return rows.stream().mapToDouble(Comparison.MeasureRow::ratio).summaryStatistics();
    }

    private List<Comparison> compare(List<String> bases, List<String> candidates)
            throws IOException, InterruptedException {
        List<Comparison> comparisons = new ArrayList<>();
        for (String base : bases) {
            for (String candidate : candidates) {
                comparisons.add(Json.read(
                        api.text("/v1/compare?all=true&base=" + base + "&candidate=" + candidate), Comparison.class));
            }
        }
        return comparisons;
    }

    private String run(int repetitions, TaskRequest... round) throws IOException, InterruptedException {
        TaskRequest[] tasks = IntStream.rangeClosed(1, repetitions)
                .boxed()
                .flatMap(number -> Stream.of(round).map(task -> task.asRepetition(number)))
                .toArray(TaskRequest[]::new);
        JsonNode batch = api.done(api.submit(Map.of("search.c", SEARCH, "fill.c", FILL), tasks));
        assertThat(batch.at("/counts/right").asInt()).isEqualTo(tasks.length);
        String id = batch.get("id").asText();
        System.out.println(round[0].title() + " " + round[0].settings().defines() + ", medians: "
                + api.get("/v1/history?limit=1&task=1&batch=" + id).at("/items/0/usage"));
        return id;
    }

    private static TaskRequest search(int size) {
        return task("search.c", size, Map.of());
    }

    private static TaskRequest fill(int size) {
        return task("fill.c", size, Map.of("role", "reference"));
    }

    private static TaskRequest task(String file, int size, Map<String, String> tags) {
        Settings settings =
                new Settings("explicit", null, null, null, List.of(), List.of("N=" + size), null, RunnerUse.FRESH);
        return new TaskRequest(null, List.of(file), List.of("assertion"), Verdict.HOLDS, settings, tags, null);
    }
}
