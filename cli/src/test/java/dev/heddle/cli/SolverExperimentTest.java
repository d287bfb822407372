package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.fixture.PostgresServer;
import dev.heddle.coordinator.fixture.Tools;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A whole experiment with Debian's z3, from the suite to another store. */
@Timeout(300)
class SolverExperimentTest {
    private static final String CONFIG = """
        engines:
          z3:
            command: [z3, -st, '${arguments}', '${program}']
            arguments: ['(smt|tactic)\\.[a-z_.]+=\\w+']
            verdicts:
              holds: {output: ^sat$, exitCode: 0}
              violated: {output: ^unsat$, exitCode: 0}
            values:
              rlimit: ':rlimit-count\\s+(\\d+)'
        """;
    private static final String SUITE = """
        defaults:
          engine: external:z3
          timeout: 10s
          matrix:
            arguments: [[], [tactic.default_tactic=smt, smt.random_seed=1]]
        tasks:
          - {file: sat.smt2, expected: holds}
          - {file: unsat.smt2, expected: violated}
          - {file: broken.smt2}
          - {file: pigeons.smt2, expected: violated, timeout: 10ms}
        """;
    private static final String BETWEEN = "(declare-const x Int) (assert (< 1 x %d)) (check-sat)";

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** More pigeons than holes, which takes any resolution-based solver a while to refute. */
    private static String pigeons(int holes) {
        StringBuilder query = new StringBuilder();
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            StringBuilder somewhere = new StringBuilder();
            for (int hole = 0; hole < holes; hole++) {
                query.append("(declare-const p%d_%d Bool)%n".formatted(pigeon, hole));
                somewhere.append(" p%d_%d".formatted(pigeon, hole));
                for (int other = 0; other < pigeon; other++) {
                    query.append("(assert (not (and p%d_%d p%d_%d)))%n".formatted(pigeon, hole, other, hole));
                }
            }
            query.append("(assert (or%s))%n".formatted(somewhere));
        }
        return query + "(check-sat)";
    }

    private static String output(List<String> store, String... arguments) {
        Invocation command = Invocation.of(
                Stream.concat(Stream.of(arguments), store.stream()).toArray(String[]::new));
        assertThat(command.status()).as(command.err()).isZero();
        return command.out();
    }

    private static JsonNode json(List<String> store, String... arguments) {
        return Json.read(output(store, arguments), JsonNode.class);
    }

    private static List<String> outcomes(JsonNode batch) {
        return batch.get("results")
                .valueStream()
                .map(result -> result.get("name").asText() + " "
                        + result.path("reason").asText(result.get("verdict").asText()))
                .toList();
    }

    @Test
    void runsTwoOptionSetsRepeatsTheUnknownOnesAndMovesToPostgres() throws Exception {
        Path z3 = Tools.require(Tools.onPath("z3"), "z3");
        String satisfiable = write("sat.smt2", BETWEEN.formatted(3));
        write("unsat.smt2", BETWEEN.formatted(2));
        write("broken.smt2", "(assert undeclared) (check-sat)");
        write("pigeons.smt2", pigeons(9));
        String config = write("engines.yml", CONFIG);
        List<String> sqlite = List.of("--data", folder.resolve("data").toString());

        JsonNode first = json(sqlite, "run", write("suite.yml", SUITE), "--config", config, "--json");
        String id = first.get("id").asText();
        assertThat(outcomes(first))
                .containsExactly(
                        "sat.smt2 holds",
                        "sat.smt2 holds",
                        "unsat.smt2 violated",
                        "unsat.smt2 violated",
                        "broken.smt2 crash",
                        "broken.smt2 crash",
                        "pigeons.smt2 timeout",
                        "pigeons.smt2 timeout");
        String failure = output(sqlite, "log", id, "5");
        assertThat(failure).contains("unknown constant undeclared");

        // The column has what z3 prints when it runs by itself, which differs between the option sets.
        List<String> counts = new ArrayList<>();
        for (String options : List.of("", " tactic.default_tactic=smt smt.random_seed=1")) {
            List<String> command = new ArrayList<>(List.of(z3.toString(), satisfiable));
            command.addAll(List.of(("-st" + options).split(" ")));
            counts.add(Tools.output(new ProcessBuilder(command)).replaceFirst("(?s).*:rlimit-count\\s+(\\d+).*", "$1"));
        }
        String table = output(sqlite, "report", id, "--format", "results-csv");
        assertThat(table.lines().limit(3).map(line -> line.substring(line.lastIndexOf(',') + 1)))
                .doesNotHaveDuplicates()
                .containsExactly("rlimit", counts.get(0), counts.get(1));

        JsonNode second =
                json(sqlite, "rerun", id, "--only", "unknown", "--timeout", "2m", "--config", config, "--json");
        assertThat(outcomes(second))
                .containsExactly(
                        "broken.smt2 crash", "broken.smt2 crash", "pigeons.smt2 violated", "pigeons.smt2 violated");

        String file = folder.resolve("batch.heddle").toString();
        output(sqlite, "export", id, "--output", file);
        String report = output(sqlite, "report", id, "--format", "json");
        try (PostgresServer server = new PostgresServer()) {
            List<String> postgres = List.of(
                    "--store",
                    server.create("heddle") + "&password="
                            + URLEncoder.encode(PostgresServer.PASSWORD, StandardCharsets.UTF_8));
            assertThat(output(postgres, "import", file) + output(postgres, "import", file))
                    .isEqualTo((id + "\n").repeat(2));

            assertThat(output(postgres, "report", id, "--format", "json")).isEqualTo(report);
            assertThat(output(postgres, "report", id, "--format", "results-csv"))
                    .isEqualTo(table);
            assertThat(output(postgres, "log", id, "5")).isEqualTo(failure);
            assertThat(json(postgres, "batches", "--json").findValuesAsText("id"))
                    .containsExactly(id);
        }

        output(sqlite, "delete", id);
        assertThat(output(sqlite, "batches"))
                .contains(second.get("id").asText(), "(only unknown, timeout 2m)")
                .doesNotContain(id);
    }
}
