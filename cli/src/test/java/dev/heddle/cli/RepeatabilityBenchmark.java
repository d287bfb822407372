package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.worker.job.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs {@code auto} ten times on each of 20 tasks that between them need every method, and requires the same verdicts,
 * schedules and counters. Each batch has new runners and another order, and holds each task twice. It runs only when it is
 * named.
 */
class RepeatabilityBenchmark {
    private static final int BATCHES = Integer.getInteger("heddle.batches", 5);
    private static final List<String> MEASUREMENTS = List.of("solverMillis", "peakMegabytes");

    private static final String PRELUDE = """
            #include <assert.h>
            #include <pthread.h>
            extern int __VERIFIER_nondet_int(void);
            pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
            int x, y;
            """;

    private static final String ENDLESS = "int main(void) { pthread_t t; for (;;) pthread_create(&t, 0, work, 0); }";

    private static final String TEAM = """
            int main(void) {
                pthread_t t[8];
                for (int i = 0; i < 8; i++) pthread_create(&t[i], 0, work, 0);
                for (int i = 0; i < 8; i++) pthread_join(t[i], 0);
                assert(x == 8 * 20000);
            }
            """;

    @TempDir
    Path folder;

    @Test
    void tenRunsAgree() throws Exception {
        List<String> tasks = tasks();
        Map<String, List<JsonNode>> runs = new TreeMap<>();
        for (int batch = 0; batch < BATCHES; batch++) {
            for (JsonNode result : run(tasks, new Random(batch))) {
                assertThat(result.path("judgement").asText())
                        .as(result.toString())
                        .isEqualTo("right");
                ObjectNode kept =
                        ((ObjectNode) result).retain("name", "verdict", "detail", "trace", "warnings", "stats");
                ((ObjectNode) kept.get("stats")).remove(MEASUREMENTS);
                if (kept.hasNonNull("trace")) {
                    // Ten copies of a long schedule would fill the heap.
                    kept.put("trace", kept.get("trace").hashCode());
                }
                runs.computeIfAbsent(kept.path("name").asText(), name -> new ArrayList<>())
                        .add(kept);
            }
        }
        runs.forEach((name, own) -> System.out.printf(
                "%s: %d runs, %d distinct, %s%n",
                name, own.size(), Set.copyOf(own).size(), own.get(0).get("stats")));
        assertThat(runs).hasSize(20);
        assertThat(runs.values())
                .allSatisfy(own -> assertThat(own).hasSize(2 * BATCHES).containsOnly(own.get(0)));
        assertThat(runs.values()).anyMatch(own -> own.get(0).hasNonNull("trace"));
        for (String counter :
                List.of("randomRuns", "singleRunInstructions", "clausesChecked", "solverSteps", "clauses")) {
            assertThat(runs.values())
                    .as(counter)
                    .anyMatch(own -> own.get(0).get("stats").path(counter).asLong() > 0);
        }
    }

    private JsonNode run(List<String> tasks, Random random) throws Exception {
        List<String> lines = new ArrayList<>();
        for (String task : tasks) {
            lines.add("  - {" + task + ", tags: {copy: first}}");
            lines.add("  - {" + task + ", tags: {copy: second}}");
        }
        Collections.shuffle(lines, random);
        Files.writeString(folder.resolve("suite.yml"), "tasks:\n" + String.join("\n", lines));
        try (Sandbox sandbox = new Sandbox(folder)) {
            return Json.read(sandbox.heddle("run suite.yml --json").finish(0), JsonNode.class)
                    .get("results");
        }
    }

    private List<String> tasks() throws Exception {
        String sum = "void *work(void *a) { for (int i = 0; i < 20000; i++) { %s } return 0; }\n" + TEAM;
        String locked = "void *work(void *a) { pthread_mutex_lock(&m); %s pthread_mutex_unlock(&m); %s return 0; }\n";
        return List.of(
                shipped("examples/bounded_buffer.c", "race", "holds"),
                shipped("examples/bounded_buffer.c", "deadlock", "holds"),
                shipped("examples/lost_update.c", "assertion", "violated"),
                shipped("examples/peterson.c", "assertion", "holds"),
                shipped("examples/sensor.c", "race", "violated"),
                shipped("examples/transfer.c", "deadlock", "violated"),
                shipped("papers/redcomp/twostage.c", "assertion", "violated"),
                shipped("papers/redcomp/two_counters.c", "termination", "holds"),
                shipped("papers/redcomp/sync01.c", "termination", "violated"),
                written(
                        "lock-order",
                        "deadlock",
                        "holds",
                        sum.formatted("pthread_mutex_lock(&m); x++; pthread_mutex_unlock(&m);")),
                written(
                        "single-run",
                        "assertion",
                        "holds",
                        sum.formatted("pthread_mutex_lock(&m); x++; pthread_mutex_unlock(&m);")),
                written("plain-run", "assertion", "violated", sum.formatted("x++;")),
                written("many-threads", "assertion", "violated", locked.formatted("assert(++x < 3000);", "") + ENDLESS),
                written(
                        "equation",
                        "assertion",
                        "holds",
                        locked.formatted("x++; y += 2; assert(y == 2 * x);", "") + ENDLESS),
                written(
                        "maximum",
                        "assertion",
                        "holds",
                        locked.formatted(
                                        "int own = __VERIFIER_nondet_int(); if (own > x) x = own;", "assert(own <= x);")
                                + ENDLESS),
                written(
                        "indices",
                        "race",
                        "holds",
                        "int slots[1000];\n" + locked.formatted("int own = x++;", "if (own < 1000) slots[own] = 1;")
                                + ENDLESS),
                written("rare-input", "assertion", "violated", """
                        void *work(void *a) { x = __VERIFIER_nondet_int(); return 0; }
                        int main(void) { pthread_t t; pthread_create(&t, 0, work, 0); assert(x * 7 != 864197523); }
                        """),
                written("bits", "assertion", "holds", """
                        void *work(void *a) { int n = __VERIFIER_nondet_int(); x = n & (n ^ -1); return 0; }
                        int main(void) { pthread_t t; pthread_create(&t, 0, work, 0); assert(x == 0); }
                        """),
                written("warning-jobs", "race", "violated", """
                        void *work(void *a) { int n = __VERIFIER_nondet_int(); if (n * 7 == 864197523) x = 1; if (n & ~n) y = 1; return 0; }
                        int main(void) { pthread_t t; pthread_create(&t, 0, work, 0); x = 2; y = 2; }
                        """),
                written("turns", "assertion", "holds", """
                        _Atomic int want[2], turn;
                        void *work(void *a) {
                            int me = a != 0;
                            for (;;) {
                                want[me] = 1; turn = !me;
                                while (want[!me] && turn != me) {}
                                x++; y++; assert(x == y);
                                want[me] = 0;
                            }
                        }
                        int main(void) { pthread_t t; x = y = __VERIFIER_nondet_int(); pthread_create(&t, 0, work, &t); work(0); }
                        """));
    }

    private static String shipped(String file, String property, String expected) throws Exception {
        return entry(
                file + " " + property, Sandbox.home().resolve("bench-suites").resolve(file), property, expected);
    }

    private String written(String name, String property, String expected, String text) throws Exception {
        return entry(name, Files.writeString(folder.resolve(name + ".c"), PRELUDE + text), property, expected);
    }

    private static String entry(String name, Path file, String property, String expected) {
        return "name: %s, file: '%s', property: %s, expected: %s".formatted(name, file, property, expected);
    }
}
