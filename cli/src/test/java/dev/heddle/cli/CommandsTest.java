package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.view.Terminal;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.runner.Slot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands in this process, with real runners. */
@Timeout(180)
class CommandsTest {
    private static final String EXAMPLES = "../bench-suites/examples/";

    private record Output(int status, String out, String err) {
        JsonNode json() {
            return Json.read(out, JsonNode.class);
        }
    }

    @TempDir
    Path folder;

    private static Output heddle(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                120,
                false);
        try (Slot slot = new Slot()) {
            int status = Main.execute(terminal, slot, arguments);
            return new Output(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        }
    }

    private String write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void aWeakOrderCountsUnlessTheModelIsSequentialAsItIsForATaskFile() throws IOException {
        String program = write("a.c", "int x;\nint main() { return __atomic_load_n(&x, __ATOMIC_RELAXED); }");
        String task = write("a.yml", "format_version: '2.0'\ninput_files: a.c\n");
        String assumption = "atomic operations with weaker orders act as seq_cst";

        assertThat(heddle("verify", program, "--engine", "explicit").out())
                .contains("a.c: unknown", "a.c:2: an atomic operation");
        assertThat(heddle("verify", program, "--memory-model", "sc").out())
                .contains("a.c: holds", "Assumes:", assumption);
        assertThat(heddle("verify", task, "--property", "race", "--json").json().get("assumptions"))
                .extracting(JsonNode::asText)
                .containsExactly("no undefined behaviour", assumption);
        assertThat(heddle("verify", task, "--property", "race", "--memory-model", "tso")
                        .out())
                .contains("race: holds")
                .doesNotContain(assumption);
        assertThat(heddle("run", program, "--memory-model", "sc").out()).contains("assumed by 2 proofs: " + assumption);
    }

    @Test
    void weakenGivesEachAtomicOperationAJob() throws IOException {
        String program = write("a.c", "_Atomic int x;\nint main() { x = 1;\nreturn x; }");
        JsonNode result = heddle("verify", program, "--property", "race", "--weaken", "--json")
                .json();
        assertThat(result.get("jobs").asInt()).isEqualTo(6);
        assertThat(result.get("notes"))
                .extracting(JsonNode::asText)
                .anyMatch(note -> note.endsWith("a.c:3 is seq_cst, and can be relaxed."));
        assertThat(result.at("/properties/0/weakenings"))
                .extracting(each -> each.get("operation").asText() + " "
                        + each.at("/enough/0/order").asText())
                .containsExactly("store relaxed", "load relaxed");
    }

    @Test
    void rerunRepeatsAStoredBatchOfAnExternalVerifierAfterItsFilesAreGone() throws IOException {
        String declaration = """
                engines:
                  grep:
                    version: one
                    command: [grep, bug, '${program}']
                    properties: race
                    dataModels: LP64
                    verdicts: {violated: {exitCode: 0}, holds: {exitCode: 1}}
                """;
        String config = write("w.yml", declaration);
        String program = write("a.c", "int bug;");
        String data = folder.resolve("data").toString();
        assertThat(heddle("run", program, "--engine", "external:gerp", "--config", config)
                        .err())
                .contains("does not declare external:gerp");
        assertThat(heddle("verify", program, "--engine", "external:grep", "--property", "race", "--config", config)
                        .out())
                .contains("violated - claimed by grep one, not replayed")
                .doesNotContain("Counterexample");
        String id = heddle(
                        "run",
                        program,
                        "--engine",
                        "external:grep",
                        "--property",
                        "race",
                        "--config",
                        config,
                        "--data",
                        data,
                        "--json")
                .json()
                .get("id")
                .asText();
        Files.delete(Path.of(program));
        write("w.yml", declaration.replace("one", "two"));

        assertThat(heddle("rerun", id, "--data", data).err()).contains("external:grep needs --config");
        assertThat(heddle("rerun", id, "--data", data, "--config", config).out())
                .contains("1 violated", "solver: was grep one; is grep two");
    }

    @Test
    void verifyWritesAWitnessButNeverOverItsInput() throws IOException {
        String program = write("a.c", "void reach_error(void);\nint main(void) { reach_error(); }");
        Path witness = folder.resolve("w.graphml");

        assertThat(heddle("verify", program, "--witness", program).err()).contains("would overwrite");
        assertThat(heddle("verify", program, "--witness", witness.toString()).status())
                .isEqualTo(10);
        assertThat(witness).content().contains("<data key=\"startline\">2</data>");
    }

    @Test
    void aYamlWitnessIsOfCorrectnessOnlyIfAllPropertiesHold() throws IOException {
        String program = write("a.c", "void reach_error(void);\nint main(void) { if (FAILS) reach_error(); }");
        Path witness = folder.resolve("w.yml");

        heddle("verify", program, "-DFAILS=0", "--yaml-witness", witness.toString());
        assertThat(witness).content().contains("invariant_set", "-DFAILS=0");
        heddle("verify", program, "-DFAILS=1", "--yaml-witness", witness.toString());
        assertThat(witness).content().contains("violation_sequence", "column: 29");
        assertThat(heddle("verify", program, "--property", "deadlock", "--yaml-witness", witness.toString())
                        .err())
                .contains("--yaml-witness: the YAML format has no witnesses for deadlock");
    }

    @Test
    void verifyReportsTheWorstVerdictAboveEachPropertysOwn() {
        Output output = heddle("verify", EXAMPLES + "sensor.c", "--engine", "mpor", "--json");

        assertThat(output.status()).as(output.toString()).isEqualTo(10);
        JsonNode json = output.json();
        assertThat(json.get("verdict").asText()).isEqualTo("violated");
        assertThat(json.get("properties")
                        .valueStream()
                        .map(result -> result.get("property").asText() + " "
                                + result.get("verdict").asText()))
                .containsExactly("assertion holds", "race violated");
        assertThat(json.get("warnings")
                        .valueStream()
                        .filter(warning -> warning.get("verdict").asText().equals("violated")))
                .extracting(warning -> warning.get("variable").asText())
                .containsExactly("polls");
        assertThat(json.at("/trace/steps/0/file").asText()).isEqualTo(EXAMPLES + "sensor.c");
        assertThat(json.at("/usage/peakMemoryBytes").asLong()).isPositive();
    }

    @Test
    void verifyNamesTheFileAndLineOfBadInput() throws IOException {
        write("include/lib.h", "\n#include <nowhere.h>\n");

        Output output = heddle(
                "verify",
                write("a.c", "#include <lib.h>\nint main(void) {}"),
                "-I" + folder.resolve("include"),
                "-DA=1");

        assertThat(output.status()).isEqualTo(2);
        assertThat(output.err()).contains(folder.resolve("include/lib.h") + ":2: ", "nowhere.h");
    }

    @Test
    void runUploadsIncludesKeepsNamesAndFailsOnAWrongVerdict() throws IOException {
        write("shared/limit.h", "#define LIMIT 2");
        write("src/a.c", "#include <assert.h>\n#include \"../shared/limit.h\"\nint main(void) { assert(LIMIT == 3); }");
        String suite = write("suite.yml", """
                base: ${root}
                tasks:
                  - {file: src/a.c, property: assertion, expected: holds}
                  - {file: src/a.c, property: race, expected: holds}
                  - {file: src/gone.c}
                """);
        Path relative = Path.of("").toAbsolutePath().relativize(folder);

        Output output = heddle(
                "run",
                suite,
                "--set",
                "root=" + relative,
                "--property",
                "assertion",
                "--engine",
                "explicit",
                "--slots",
                "1",
                "--json");

        assertThat(output.status()).as(output.toString()).isEqualTo(3);
        JsonNode results = output.json().get("results");
        assertThat(results).hasSize(2);
        assertThat(results.at("/0/judgement").asText()).isEqualTo("wrong");
        assertThat(results.at("/0/trace/steps/0/file").asText()).isEqualTo(relative + "/src/a.c");
        assertThat(results.at("/1/detail").asText()).isEqualTo(relative + "/src/gone.c: no such file");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            verify                          | FILE
            verify gone.c                   | gone.c: no such file
            verify a.c --engine best        | the engines are auto
            verify a.c --timeout soon       | not a time limit
            verify a.c --property speed     | there is no property
            run a.c --detach                | --detach needs --server
            run a.c --set a=b               | no suite uses the variable a
            run a.c --server ftp://x        | not a server
            worker --join 5701              | HOST:CLUSTER_PORT
            serve --port 70000              | --port must be
            serve --lease 1s                | --lease must be
            serve --tls-key k               | go together
            serve --store postgres://db     | jdbc:postgresql://HOST
            rerun b --only slow --server x  | no verdict or reason
            export b -o none/b --data d     | a folder that exists
            import none --data d            | not a file that can be read
            cancel b                        | either --server or --data
            """)
    void misuseExitsWithTwo(String line, String message) {
        Output output = heddle(line.split(" "));

        assertThat(output.status()).isEqualTo(2);
        assertThat(output.err()).contains(message);
        assertThat(output.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "verify", "run", "serve", "worker", "cancel", "workers", "batches", "delete", "export", "import", "log",
                "rerun"
            })
    void everyCommandHasHelpWithAnExample(String command) {
        Output output = heddle(command, "--help");

        assertThat(output.status()).isZero();
        assertThat(output.out()).contains("Usage: heddle " + command, "\n  heddle " + command);
    }
}
