package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.Conclusion;
import dev.heddle.coordinator.compare.Finding;
import dev.heddle.coordinator.compare.Measure;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Prints the figures of docs/regressions.md: how often compare --confirm errs. It runs only when it is named. */
class ConfirmBenchmark {
    private static final int TRIALS = Integer.getInteger("trials", 20);

    // The larger sizes take about 30% longer, which the benchmark checks, since a change to the engine can move that.
    private static final int SEARCH_SIZE = 300;
    private static final int SLOWER_SEARCH_SIZE = 372;
    private static final int VERIFIER_ROUNDS = 3_500_000;
    private static final int SLOWER_VERIFIER_ROUNDS = 4_550_000;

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

    private static final String VERIFIER = """
            engines:
              tool:
                command: [awk, -f, tool.awk, '${program}']
                links: {tool.awk: tool.awk}
                properties: assertion
                dataModels: LP64
                verdicts: {holds: {exitCode: 0}}
            """;

    private interface Batch {
        /** Runs the usual one or the slower one, and gives its id. */
        String run(boolean slow) throws IOException, InterruptedException;
    }

    private final List<Comparison> equal = new ArrayList<>();
    private final List<Comparison> slower = new ArrayList<>();
    private Path folder;
    private Sandbox sandbox;
    private Api api;

    @BeforeEach
    void serve() throws IOException, InterruptedException {
        folder = Files.createTempDirectory(Sandbox.home(), "benchmark");
        sandbox = new Sandbox(folder);
        Files.writeString(folder.resolve("tools.yml"), VERIFIER);
        build(false);
        Running coordinator = sandbox.heddle("serve --port 0 --cluster-port 0 --data store --config tools.yml");
        api = new Api(URI.create(coordinator.awaitNote("serving (\\S+) ")));
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    /** One run on a warm runner. The build stays, so both sides can run again. */
    @Test
    void largerProgram() throws IOException, InterruptedException {
        // The sandbox runs each job once, so the runners warm up here.
        run("explicit", "#define N " + SEARCH_SIZE + "\n" + SEARCH, 10);
        measure(slow -> run("explicit", "#define N " + (slow ? SLOWER_SEARCH_SIZE : SEARCH_SIZE) + "\n" + SEARCH, 1));

        assertThat(ratios(slower).getAverage()).as("the true slowdown").isBetween(1.25, 1.35);
        assertThat(equal.stream().filter(comparison -> comparison.conclusion() != Conclusion.NONE))
                .hasSizeLessThanOrEqualTo(TRIALS / 20);
        assertThat(slower.stream().filter(comparison -> time(comparison).finding() != Finding.REGRESSION))
                .hasSizeLessThanOrEqualTo(TRIALS / 20);
    }

    /** The base's build is gone when the candidate is confirmed, so its five runs are all that is known of it. */
    @Test
    void slowerBuild() throws IOException, InterruptedException {
        measure(slow -> {
            build(slow);
            return run("external:tool", "", 5);
        });

        // It can stay undecided, but a wrong answer must be rare. That needs a steady machine.
        assertThat(equal.stream().filter(Comparison::regressed)).hasSizeLessThanOrEqualTo(TRIALS / 20);
        assertThat(slower.stream().filter(comparison -> comparison.conclusion() == Conclusion.NONE))
                .hasSizeLessThanOrEqualTo(TRIALS / 20);
    }

    private void build(boolean slow) throws IOException {
        Files.writeString(
                folder.resolve("tool.awk"),
                "BEGIN { for (i = 0; i < " + (slow ? SLOWER_VERIFIER_ROUNDS : VERIFIER_ROUNDS)
                        + "; i++) sum += i % 7 }\n");
    }

    private void measure(Batch batch) throws IOException, InterruptedException {
        for (int trial = 0; trial < TRIALS; trial++) {
            String base = batch.run(false);
            for (boolean slow : trial % 2 == 0 ? List.of(false, true) : List.of(true, false)) {
                Comparison comparison = confirm(base, batch.run(slow));
                print("trial " + (trial + 1) + (slow ? ", slower" : ", equal"), List.of(comparison));
                (slow ? slower : equal).add(comparison);
            }
        }
        print("equal", equal);
        print("slower", slower);
    }

    /** The options after --confirm change only the output. */
    private Comparison confirm(String base, String candidate) throws IOException, InterruptedException {
        Running compare = sandbox.heddle(
                "compare " + base + " " + candidate + " --server " + api.url() + " --confirm --all --json");
        int status = compare.process().waitFor();
        assertThat(status).as(compare.notes()).isIn(ExitCode.OK, ExitCode.REGRESSION);
        return Json.read(Files.readString(compare.out()), Comparison.class);
    }

    /** Only this row counts as a find, since a larger program's counters give it away. */
    private static Comparison.MeasureRow time(Comparison comparison) {
        return comparison.measures().stream()
                .filter(row -> row.measure() == Measure.CPU)
                .findFirst()
                .orElseThrow();
    }

    private static DoubleSummaryStatistics ratios(List<Comparison> comparisons) {
        return comparisons.stream().mapToDouble(each -> time(each).ratio()).summaryStatistics();
    }

    private static void print(String label, List<Comparison> comparisons) {
        DoubleSummaryStatistics ratios = ratios(comparisons);
        System.out.printf(
                "%s: headlines %s, CPU time %s, missing %s; base %.2f s; ratio %.2f, from %.2f to %.2f; reruns %s%n",
                label,
                tally(comparisons.stream().map(Comparison::conclusion).toList()),
                tally(comparisons.stream().map(each -> time(each).finding()).toList()),
                tally(comparisons.stream()
                        .flatMap(each -> each.missing().stream().map(Comparison.Gap::cause))
                        .toList()),
                comparisons.stream()
                        .mapToDouble(each -> time(each).base())
                        .average()
                        .orElseThrow(),
                ratios.getAverage(),
                ratios.getMin(),
                ratios.getMax(),
                comparisons.stream().map(Comparison::reruns).sorted().toList());
    }

    private static <T extends Comparable<T>> Map<T, Long> tally(List<T> values) {
        return values.stream().collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    }

    private String run(String engine, String program, int repetitions) throws IOException, InterruptedException {
        TaskRequest task =
                new TaskRequest(null, List.of("a.c"), List.of("assertion"), Verdict.HOLDS, Settings.ofEngine(engine));
        TaskRequest[] tasks = IntStream.rangeClosed(1, repetitions)
                .mapToObj(task::asRepetition)
                .toArray(TaskRequest[]::new);
        return api.done(api.submit(Map.of("a.c", program), tasks)).get("id").asText();
    }
}
