package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.worker.job.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Prints how much the order of a suite's engines matters, for docs/measurement.md. Each batch is a {@code heddle run} of its
 * own, with default settings. It checks the results, not the times, and runs only when it is named.
 */
class OrderBenchmark {
    private static final int LONG_PROGRAMS = 6;
    private static final int LINES = 12_000;

    private static final List<String> EXAMPLES = List.of(
            "file: lost_update.c, property: assertion, expected: violated",
            "file: lost_update.c, property: race, expected: violated",
            "file: peterson.c, property: assertion, expected: holds",
            "file: bounded_buffer.c, property: assertion, expected: holds",
            "file: bounded_buffer.c, property: deadlock, expected: holds",
            "file: transfer.c, property: deadlock, expected: violated");

    @TempDir
    Path folder;

    @Test
    void smallExamples() throws Exception {
        measure("small examples", Sandbox.home().resolve("bench-suites/examples"), EXAMPLES, "explicit", "auto");
    }

    @Test
    void longPrograms() throws Exception {
        List<String> entries = new ArrayList<>();
        for (int seed = 0; seed < LONG_PROGRAMS; seed++) {
            Files.writeString(folder.resolve("long" + seed + ".c"), longProgram(new Random(seed)));
            entries.add("file: long" + seed + ".c, property: assertion, expected: holds");
        }
        measure("12,000-line programs", folder, entries, "explicit", "auto");
    }

    /** The rows of the paper's suite that both engines run. */
    @Test
    void redCompTableOne() throws Exception {
        Path papers = Sandbox.home().resolve("bench-suites/papers");
        List<String> entries = Files.readAllLines(papers.resolve("redcomp.yml")).stream()
                .dropWhile(line -> !line.endsWith("# Table I"))
                .skip(1)
                .takeWhile(line -> !line.isBlank())
                .filter(line -> !line.contains("engine:"))
                .map(line -> line.substring(line.indexOf('{') + 1, line.lastIndexOf('}')) + ", property: assertion")
                .toList();
        assertThat(entries).hasSize(12);
        measure("RedComp's Table I", papers.resolve("redcomp"), entries, "comp", "redcomp");
    }

    /** Many functions, as after preprocessing, of which two threads call a few. */
    private static String longProgram(Random random) {
        StringBuilder text =
                new StringBuilder("#include <assert.h>\n#include <pthread.h>\nint total; pthread_mutex_t m;\n");
        int functions = LINES / 6;
        for (int index = 0; index < functions; index++) {
            text.append("""
                    int f%d(int x) {
                        int y = x + %d;
                        if (y > %d)
                            y -= x;
                        return y & 7;
                    }
                    """.formatted(index, random.nextInt(100), random.nextInt(100)));
        }
        return text + """
                void *run(void *unused) {
                    pthread_mutex_lock(&m); total += f%d(f%d(total)); pthread_mutex_unlock(&m);
                    return 0;
                }
                int main(void) {
                    pthread_t a, b;
                    pthread_create(&a, 0, run, 0); pthread_create(&b, 0, run, 0);
                    pthread_join(a, 0); pthread_join(b, 0);
                    assert(total < 16);
                }
                """.formatted(random.nextInt(functions), random.nextInt(functions));
    }

    private void measure(String title, Path base, List<String> entries, String one, String other) throws Exception {
        double forward = ratio(base, entries, one, other);
        double backward = 1 / ratio(base, entries, other, one);
        double itself = ratio(base, entries, other, other);
        System.out.printf(
                "%s: %s / %s is %.2f in that order and %.2f in the other, %.0f%% apart; %s / %s is %.2f%n",
                title,
                one,
                other,
                forward,
                backward,
                100 * (Math.max(forward / backward, backward / forward) - 1),
                other,
                other,
                itself);
    }

    /** The geometric mean of the CPU time of the engine that is listed first, over that of the second. */
    private double ratio(Path base, List<String> entries, String first, String second) throws Exception {
        StringBuilder suite = new StringBuilder("base: '" + base + "'\ntasks:\n");
        for (String entry : entries) {
            suite.append("  - {%s, engine: %s, tags: {listed: first}}%n".formatted(entry, first));
            suite.append("  - {%s, engine: %s, tags: {listed: second}}%n".formatted(entry, second));
        }
        Files.writeString(folder.resolve("suite.yml"), suite);
        try (Sandbox sandbox = new Sandbox(folder)) {
            String output = sandbox.heddle("run suite.yml --json", Map.of("HEDDLE_OPTS", "-Dheddle.warmUp=true"))
                    .finish(0);
            JsonNode results = Json.read(output, JsonNode.class).get("results");
            assertThat(results)
                    .hasSize(2 * entries.size())
                    .allMatch(result -> result.path("judgement").asText().equals("right"));
            double logs = 0;
            for (JsonNode result : results) {
                double log = Math.log(result.at("/usage/cpuSeconds").asDouble());
                logs += result.at("/tags/listed").asText().equals("first") ? log : -log;
            }
            return Math.exp(logs / entries.size());
        }
    }
}
