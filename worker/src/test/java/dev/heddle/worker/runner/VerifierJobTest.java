package dev.heddle.worker.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.external.WorkerConfig;
import dev.heddle.worker.external.Workspace;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shell scripts as external verifiers. */
@Timeout(120)
class VerifierJobTest {
    private static final long MB = 1 << 20;
    private static final Allowance AMPLE = new Allowance(30_000, 1_000, 512 * MB);
    private static final ProgramSource PLAIN = new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64);
    private static final Query RACE = new Query(Property.RACE, false, "external:tool", Options.DEFAULT);
    private static final String CONFIG = """
            engines:
              tool:
                version: 1.10
                command: [./tool, '${property}', '${propertyFile}', '${dataModel}', '--time=${timeout}', '${flags}', '${program}']
                links: {helper: helper.txt}
                properties: {race: [--race, --fast], unreach-call: []}
                dataModels: {LP64: --64}
                outputs: [witness.yml, 'out/**/*.txt', helper]
                verdicts:
                  holds: {lastLine: SAFE, exitCode: 0}
                  violated: [{output: ^bug in \\w+$}, {exitCode: [10, 11]}]
                  unknown: {output: loop cut}
            """;

    @TempDir
    Path folder;

    private final Map<String, String> files = new HashMap<>(Map.of("a.c", "int main;"));

    private JobReport run(
            String script, ProgramSource source, Query query, Allowance allowance, BooleanSupplier cancelled)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("helper.txt"), "helps\n");
        Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("tool"), "#!/bin/sh\n" + script.replace("HERE", folder.toString())),
                PosixFilePermissions.fromString("rwx------"));
        Verifiers verifiers =
                WorkerConfig.read(folder + "/config.yml", name -> Optional.of(CONFIG.getBytes(StandardCharsets.UTF_8)));
        SourceFiles content =
                name -> Optional.ofNullable(files.get(name)).map(text -> text.getBytes(StandardCharsets.UTF_8));
        try (Slot slot = new Slot(RunnerCommand.ANALYSES, Delegation.NONE, verifiers)) {
            return slot.run(new JobOrder("", source, Job.whole(query), allowance), content, cancelled);
        }
    }

    private JobReport run(String script, Allowance allowance) throws IOException, InterruptedException {
        return run(script, PLAIN, RACE, allowance, () -> false);
    }

    private static Result result(JobReport report) {
        return ((Answer.Concluded) report.answer()).result();
    }

    private void assertEnded(String pidFile) throws IOException, InterruptedException {
        String stat = "/proc/" + Files.readString(folder.resolve(pidFile)).strip() + "/stat";
        // An orphan stays a zombie where nobody reaps it.
        while (!KernelFiles.read(stat).matches("(?s)|.*\\) Z .*")) {
            Thread.sleep(10);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            printf ' SAFE\\r\\n\\n'         | HOLDS    |
            echo bug in main >&2; echo bye | VIOLATED |
            exit 11                        | VIOLATED |
            echo UNSAFE                    | UNKNOWN  | INCOMPLETE
            echo SAFE; echo or not         | UNKNOWN  | INCOMPLETE
            echo SAFE; exit 1              | UNKNOWN  | CRASH
            echo SAFE; kill -9 $$          | UNKNOWN  | CRASH
            echo bug in main; echo SAFE    | UNKNOWN  | CRASH
            echo loop cut; echo SAFE       | UNKNOWN  | INCOMPLETE
            yes SAFE                       | UNKNOWN  | INCOMPLETE
            """)
    void givesAVerdictOnlyIfExactlyItsRulesApply(String script, Verdict verdict, @Nullable Reason reason)
            throws Exception {
        Result result = result(run(script, AMPLE));

        assertThat(result.verdict()).as(result.detail()).isEqualTo(verdict);
        assertThat(result.reason()).isEqualTo(reason);
        assertThat(result.detail().startsWith("claimed by tool 1.10, not ")).isEqualTo(reason == null);
    }

    @Test
    void getsItsInputUnderPlainNamesInAFolderThatGoesAfterwards() throws Exception {
        String name = "../my $(dir)/-a; ${memory}.c";
        files.putAll(Map.of(
                name, "#include \"../top.h\"\n#include <lib.h>\n", "../top.h", "top\n", "/my lib/lib.h", "lib\n"));
        ProgramSource source =
                new ProgramSource(List.of(name), List.of("/my lib"), List.of("X=a b;${timeout}"), DataModel.LP64);
        Query exporting = new Query(
                Property.RACE, false, RACE.engine(), new Options(null, false, null, List.of(), null, true, null, null));

        JobReport report = run("""
                printf '%s\\n' "$@"; pwd >HERE/folder; touch left-behind
                cat "$3" helper "$8" program1/../top.h include1/lib.h""", source, exporting, AMPLE, () -> false);

        assertThat(result(report).evidence().exports().get(0).text().lines())
                .containsExactly(
                        "--race",
                        "--fast",
                        "no-data-race.prp",
                        "--64",
                        "--time=30",
                        "-Iinclude1",
                        "-DX=a b;${timeout}",
                        "program1/-a____memory_.c",
                        "CHECK( init(main()), LTL(G ! data-race) )",
                        "helps",
                        "#include \"../top.h\"",
                        "#include <lib.h>",
                        "top",
                        "lib");
        assertThat(Path.of(Files.readString(folder.resolve("folder")).strip()).getParent())
                .doesNotExist();
        assertThat(folder.resolve("helper.txt")).exists();
    }

    @Test
    void isNotAskedWhatItWouldMisunderstand() throws Exception {
        Map<ProgramSource, Query> questions = Map.of(
                PLAIN,
                new Query(Property.ASSERTION, false, RACE.engine(), Options.DEFAULT),
                new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.ILP32),
                RACE,
                new ProgramSource(List.of("a.c", "b.c"), List.of(), List.of(), DataModel.LP64),
                RACE);

        for (Map.Entry<ProgramSource, Query> question : questions.entrySet()) {
            assertThat(result(run("echo SAFE", question.getKey(), question.getValue(), AMPLE, () -> false))
                            .reason())
                    .isEqualTo(Reason.UNSUPPORTED);
        }
    }

    @Test
    void isChargedForItsChildrenAndForNoJvm() throws Exception {
        JobReport idle = run("sleep 0.2; echo SAFE", AMPLE);
        JobReport busy = run("(ulimit -t 1; while :; do :; done); times >HERE/times; echo SAFE", AMPLE);

        assertThat(idle.usage().peakMemoryBytes()).isBetween(1L, 20 * MB);
        assertThat(idle.usage().cpuSeconds()).isLessThan(0.1);
        double told = secondsThatShellsTold();
        assertThat(busy.usage().cpuSeconds()).isPositive().isBetween(0.9 * told, 1.1 * told);
        assertThat(busy.platform().solver()).isEqualTo("tool 1.10");
    }

    /** The kernel enforces {@code ulimit} by samples, so on a busy machine a process can get much less than its limit. */
    private double secondsThatShellsTold() throws IOException {
        return Pattern.compile("m([\\d.]+)s")
                .matcher(Files.readString(folder.resolve("times")))
                .results()
                .mapToDouble(time -> Double.parseDouble(time.group(1)))
                .sum();
    }

    @Test
    void itsLimitsEndItsWholeTree() throws Exception {
        JobReport spinning = run(
                "timeout 600 sh -c 'echo $$ >HERE/pid; while :; do :; done'; echo SAFE",
                new Allowance(300, 20_000, 512 * MB));
        assertThat(result(spinning).reason()).isEqualTo(Reason.TIMEOUT);
        assertThat(spinning.usage().cpuSeconds()).isBetween(0.3, 5.0);
        assertEnded("pid");

        JobReport growing =
                run("(head -c 400M /dev/zero; sleep 60) | tail; echo SAFE", new Allowance(30_000, 0, 128 * MB));
        assertThat(result(growing).reason()).isEqualTo(Reason.MEMORY);
    }

    @Test
    void helpersInSessionsOfTheirOwnAreMeasuredAndEnded() throws Exception {
        JobReport report = run("""
                setsid -f sh -c '(ulimit -t 1; while :; do :; done); times >>HERE/times; sleep 0.1; touch first'
                setsid -f sh -c 'echo $$ >HERE/pid; (ulimit -t 1; while :; do :; done); times >>HERE/times; touch second; exec sleep 600'
                while [ ! -e first ] || [ ! -e second ]; do sleep 0.1; done
                sleep 0.3; echo SAFE""", AMPLE);

        double told = secondsThatShellsTold();
        assertThat(report.usage().cpuSeconds()).isPositive().isBetween(0.9 * told, 1.2 * told);
        assertEnded("pid");
    }

    @Test
    void aDetachedHelperEndsWithAWorkerThatIsGone() throws Exception {
        try (Workspace workspace = new Workspace()) {
            Files.createDirectories(workspace.folder());
            Path pid = folder.resolve("pid");
            List<String> command =
                    List.of("setsid", "-f", "sh", "-c", "echo $$ >\"$0\"; exec sleep 600", pid.toString());
            try (VerifierProcess process = new VerifierProcess(command, workspace, Delegation.NONE, 512 * MB)) {
                process.start();
                while (pid.toFile().length() == 0) {
                    Thread.sleep(10);
                }
                process.hangUp();
                assertEnded("pid");
            }
        }
    }

    @Test
    void nothingOutlivesItsEndOrItsCancellation() throws Exception {
        assertThat(result(run("(sleep 600 & echo $! >HERE/orphan); echo SAFE", AMPLE))
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
        assertEnded("orphan");

        JobReport cancelled = run(
                "echo $$ >HERE/pid; exec sleep 600",
                PLAIN,
                RACE,
                AMPLE,
                () -> folder.resolve("pid").toFile().length() > 0);
        assertThat(result(cancelled).reason()).isEqualTo(Reason.CANCELLED);
        assertEnded("pid");
    }

    @Test
    void keepsItsOutputAndTheDeclaredFiles() throws Exception {
        JobReport report = run("""
                mkdir -p out/deep; echo one >out/a.txt; echo three >out/deep/b.txt; echo no >out/c.log; echo w >witness.yml
                echo first; echo failed >&2; exit 3""", AMPLE);

        assertThat(Json.read(Json.bytes(report), JobReport.class).logs())
                .extracting(JobLog::name, JobLog::text)
                .containsExactly(
                        tuple("output.txt", "first\nfailed\n"),
                        tuple("files/witness.yml", "w\n"),
                        tuple("files/out/a.txt", "one\n"),
                        tuple("files/out/deep/b.txt", "three\n"));
    }

    @Test
    void keepsBothEndsOfWhatIsTooLong() throws Exception {
        List<JobLog> logs = run("""
                mkdir out; head -c 20M /dev/zero >out/huge.txt; echo w >witness.yml
                echo first; head -c 5M /dev/zero; echo; echo SAFE""", AMPLE).logs();

        assertThat(logs.get(0).bytes()).isEqualTo(5 * MB + 12);
        assertThat(logs.get(0).text())
                .startsWith("first\n")
                .contains((3 * MB + 12) + " bytes are left out")
                .endsWith("SAFE\n");
        assertThat(logs.get(0).gzip()).hasSizeLessThan(10_000);
        assertThat(logs.get(1).text()).isEqualTo("w\n");
        assertThat(logs.get(2).omittedBytes()).isEqualTo(12 * MB + 2);
    }
}
