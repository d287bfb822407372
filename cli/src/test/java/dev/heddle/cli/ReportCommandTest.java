package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Report;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.runner.Slot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reports on the first row of a real paper's suite, through a real coordinator. */
@Timeout(180)
class ReportCommandTest {
    private record Output(int status, String out, String err) {}

    @TempDir
    static Path folder;

    private static Coordinator coordinator;
    private static Output run;

    @BeforeAll
    static void runTheSuite() throws IOException, InterruptedException {
        coordinator = new Coordinator(Coordinator.Setup.embedded(folder.resolve("data"), null, 1), never -> {});
        String firstRow = Files.readString(Path.of("../bench-suites/papers/mat.yml"))
                .replaceAll("(?m)^  - \\{name: E[2-7].*\n( {5}.*\n)?", "");
        run = heddle(
                "run", Files.writeString(folder.resolve("mat.yml"), firstRow).toString(), "--profile", "quick");
    }

    @AfterAll
    static void stop() {
        coordinator.close();
    }

    private static Output heddle(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                120,
                false);
        try (Slot slot = new Slot()) {
            int status = Main.execute(
                    terminal,
                    slot,
                    Stream.concat(
                                    Stream.of(arguments),
                                    Stream.of("--server", coordinator.url().toString()))
                            .toArray(String[]::new));
            return new Output(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        }
    }

    @Test
    void runPrintsThePapersTablesAndEndsWithTheCounts() {
        assertThat(run.status()).as(run.toString()).isZero();
        assertThat(run.out())
                .containsPattern("E1S † .* 48 +48 +23 +23 +2\\.1 +14 +14\n")
                .containsPattern("E2S † .* not run +192 ")
                .endsWith("\n6 tasks: 6 right, 0 wrong, 0 unknown (0 holds, 6 violated)\n");
    }

    @Test
    void theSuitesTagsFillEveryMeasuredCell() {
        Report report =
                Json.read(heddle("report", "--format", "json", "--only", "mat").out(), Report.class);

        assertThat(report.tables()).hasSize(4).allSatisfy(table -> {
            for (int column = 0; column < table.columns().size(); column++) {
                if (table.columns().get(column).origin() == Origin.MEASURED) {
                    boolean canBeZero = table.columns().get(column).id().endsWith("Serial");
                    assertThat(table.rows().get(0).cells().get(column).value())
                            .as("%s", table.columns().get(column))
                            .isGreaterThan(canBeZero ? -1 : 0);
                }
            }
        });
    }

    @Test
    void markdownLinksToThePlotsThatAreSaved() throws IOException {
        Path page = folder.resolve("docs/report.md");

        Output output = heddle(
                "report",
                "--output",
                page.toString(),
                "--plots",
                folder.resolve("my plots").toString(),
                "--engine",
                "token,mat");

        assertThat(output.status()).as(output.err()).isZero();
        assertThat(Files.readString(page))
                .contains("![mat against token](../my%20plots/scatter.svg)")
                .doesNotContain("| peephole |");
        assertThat(Files.readString(folder.resolve("my plots/scatter.svg")))
                .startsWith("<svg")
                .contains("E1S C1");
    }

    @Test
    void resultsAreListedForOneEngine() {
        String csv =
                heddle("report", "--format", "results-csv", "--engine", "mat").out();

        assertThat(csv.lines().skip(1)).hasSize(2).allMatch(line -> line.contains(",assertion,mat,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nope                     | there is no batch nope
            --format pdf             | the formats are text, markdown
            --engine sir             | its engines are mat, peephole, token
            --only sir               | it has mat, engines
            --format sarif --only mat | the format sarif has none
            """)
    void aRefusalNamesTheChoicesAndKeepsTheOldFile(String arguments, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("kept.html"), "old");

        Output output =
                heddle(Stream.concat(Stream.of("report", "-o", file.toString()), Stream.of(arguments.split(" ", -1)))
                        .toArray(String[]::new));

        assertThat(output.status()).isEqualTo(2);
        assertThat(output.err()).contains(message);
        assertThat(file).hasContent("old");
    }
}
