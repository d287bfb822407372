package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.worker.job.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Prints how a proof's time grows with the number of functions that lock, increment and unlock, for
 * docs/engines/facts.md. It checks the results, not the times, and runs only when it is named.
 */
class ProgramSizeBenchmark {
    private static final List<Integer> SIZES = List.of(250, 2_000, 16_000);
    private static final int ROUNDS = 3;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"race", "assertion"})
    void lockedFunctions(String property) throws Exception {
        StringBuilder suite = new StringBuilder("defaults: {timeout: 60s, property: " + property + "}\ntasks:\n");
        for (int size : SIZES) {
            Files.writeString(folder.resolve(size + ".c"), program(size));
        }
        for (int round = 0; round < ROUNDS; round++) {
            Stream.concat(SIZES.stream(), SIZES.stream().sorted(Comparator.reverseOrder()))
                    .map(size -> "  - {file: %d.c, expected: holds, tags: {functions: '%d'}}%n".formatted(size, size))
                    .forEach(suite::append);
        }
        Files.writeString(folder.resolve("suite.yml"), suite);
        try (Sandbox sandbox = new Sandbox(folder)) {
            String output = sandbox.heddle(
                            "run suite.yml --slots 1 --json", Map.of("HEDDLE_OPTS", "-Dheddle.warmUp=true"))
                    .finish(0);
            JsonNode results = Json.read(output, JsonNode.class).get("results");
            assertThat(results)
                    .hasSize(2 * ROUNDS * SIZES.size())
                    .allMatch(result -> result.path("judgement").asText().equals("right"));
            double smaller = Double.NaN;
            for (int size : SIZES) {
                double[] times = results.valueStream()
                        .filter(result -> result.at("/tags/functions").asInt() == size)
                        .mapToDouble(result -> result.at("/usage/cpuSeconds").asDouble())
                        .sorted()
                        .toArray();
                double median = (times[ROUNDS - 1] + times[ROUNDS]) / 2;
                System.out.printf(
                        "%s, %d functions: %.3f s%s%n",
                        property,
                        size,
                        median,
                        Double.isNaN(smaller) ? "" : ", %.1f times the last".formatted(median / smaller));
                smaller = median;
            }
        }
    }

    private static String program(int functions) {
        StringBuilder text = new StringBuilder("#include <pthread.h>\n");
        StringBuilder calls = new StringBuilder();
        for (int index = 0; index < functions; index++) {
            text.append("""
                    int g#; pthread_mutex_t m# = PTHREAD_MUTEX_INITIALIZER;
                    void f#(void) { pthread_mutex_lock(&m#); g#++; pthread_mutex_unlock(&m#); }
                    """.replace("#", String.valueOf(index)));
            calls.append("  f").append(index).append("();\n");
        }
        return text + """
                void *run(void *unused) {
                %s  return 0;
                }
                int main(void) {
                  pthread_t a, b;
                  pthread_create(&a, 0, run, 0);
                  pthread_create(&b, 0, run, 0);
                  pthread_join(a, 0);
                  pthread_join(b, 0);
                }
                """.formatted(calls);
    }
}
