package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.cli.input.SuiteReader;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.InputException;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskPlanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tools that know nothing of Heddle, through {@code run}. */
@Timeout(120)
class AnyToolTest {
    /** Counts the lines of a file that match its arguments. */
    private static final String CONFIG = """
            engines:
              grep:
                command: [grep, -c, '${arguments}', bug, '${program}']
                arguments: ['-[iw]']
                verdicts: {violated: {exitCode: 0}, holds: {exitCode: 1}}
                values:
                  lines: '^(\\d+)$'
                  solverSeconds: {pattern: '^(\\d+)$', scale: 0.5}
            """;

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private List<PlannedTask> plan(String file) {
        LocalFiles disk = new LocalFiles();
        return SuiteReader.read(file, disk, Map.of()).orElseThrow().tasks().stream()
                .flatMap(request -> new TaskPlanner(disk).plan(request).stream())
                .toList();
    }

    @Test
    void runsEachListOfArgumentsAndReportsTheValues() throws IOException {
        write("notes.txt", "BUG one\nBug two\n");
        String suite = write("s.yml", """
                defaults: {engine: 'external:grep'}
                tasks:
                  - {file: notes.txt, expected: violated, matrix: {arguments: [[], [-i, -w], -r]}}
                """);
        String data = folder.resolve("data").toString();

        JsonNode batch = Invocation.of("run", suite, "--config", write("w.yml", CONFIG), "--data", data, "--json")
                .json();

        JsonNode results = batch.get("results");

        assertThat(results)
                .extracting(
                        result -> result.get("key").asText(),
                        result -> result.path("judgement").asText(),
                        result -> result.at("/stats/lines").asText())
                .containsExactly(
                        tuple("notes.txt |  | external:grep", "wrong", "0"),
                        tuple("notes.txt |  | external:grep | arguments=-i -w", "right", "2"),
                        tuple("notes.txt |  | external:grep | arguments=-r", "", ""));
        assertThat(results.at("/1/usage/solverSeconds").asDouble()).isEqualTo(1.0);
        assertThat(results.at("/1/steadyCounters")).extracting(JsonNode::asText).containsExactly("lines");
        assertThat(results.at("/2/error/cause").asText()).contains("does not allow the argument '-r'");
        assertThat(Invocation.of("report", "--data", data, "--format", "csv").out())
                .contains(",values,notes.txt,external:grep -i -w,false,lines,measured,count,2,2,ok");
        assertThat(Invocation.of("report", "--data", data, "--format", "results-csv")
                        .out())
                .contains(",assumptions,lines\r\n", ",,2\r\n");
        assertThat(Invocation.of("history", batch.get("id").asText(), "2", "--data", data)
                        .out())
                .containsPattern("memory +lines +label.*\n.* MB +2\\b");
    }

    @Test
    void comparesTwoConfigurationsOfOneTool() throws IOException {
        write("notes.txt", "BUG one\nbug two\n");
        String suite = write("s.yml", """
                defaults:
                  engine: external:grep
                  matrix: {case: {exact: {}, any: {arguments: -i}}}
                tasks: [notes.txt]
                """);
        String data = folder.resolve("data").toString();
        Invocation run = Invocation.of("run", suite, "--config", write("w.yml", CONFIG), "--data", data);
        String batch = run.err().replaceFirst("(?s).*batch (\\S+):.*", "$1");

        Invocation compare =
                Invocation.of("compare", batch, "--engines", "external:grep,external:grep -i", "--data", data);

        assertThat(run.out()).containsPattern("lines +solver time\n.* 1 +0.50 s\n.* 2 +1.00 s\n");
        assertThat(compare.out()).as(compare.err()).containsPattern("regression +lines +1 +2 +\\+100%");
    }

    @Test
    void runUploadsWhatAPatternMatchesAndWhatAProgramIncludes() throws IOException {
        write("src/a.c", "#include <not/bundled.h>\n#include \"late.h\"");
        write("src/b.c", "");
        write("src/late.h", "");
        String config = write("w.yml", """
                engines:
                  finder:
                    command: [sh, -c, 'test -f program1/late.h -a -f program3/deep/c.txt && echo "$@"', sh, '${arguments}', '${programs}']
                    arguments: ['.*']
                    verdicts: {holds: {lastLine: '--timeout -D program1/a.c program2/b.c program3'}}
                """);
        String task = write("t.yml", "input_files: ['s*/*.c', lib/]");
        write("lib/deep/c.txt", "");

        Invocation run = Invocation.of(
                "run",
                task,
                "--engine",
                "external:finder",
                "--arg=--timeout",
                "--arg",
                "-D",
                "--config",
                config,
                "--json");

        assertThat(run.json().at("/results/0/verdict").asText()).as(run.out()).isEqualTo("holds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            engine: 'external:x', options: {unroll: 2} | external:x cannot take unroll
            engine: 'external:x', failures: true       | external:x cannot take failures
            arguments: -v                              | only an external verifier takes arguments
            property: none                             | only an external verifier can run without a property
            """)
    void refusesWhatTheEngineCannotTake(String settings, String message) throws IOException {
        write("a.c", "");

        assertThat(plan(write("s.yml", "tasks: [{file: a.c, " + settings + "}]")))
                .isNotEmpty()
                .allSatisfy(task ->
                        assertThat(((RejectedTask) task).error().message()).contains(message));
    }

    @Test
    void refusesAMatrixThatGivesOneCommandTwice() throws IOException {
        String suite =
                write("s.yml", "tasks:\n  - {file: a.c, engine: 'external:x', matrix: {firstRace: [true, false]}}");

        assertThatThrownBy(() -> plan(suite)).hasMessageContaining("s.yml:2: external:x cannot take the options");
    }

    @Test
    void readsABenchmarkDefinition() throws IOException {
        write("sat.prp", "is it satisfiable?");
        for (String name : List.of("a1.smt2", "a2.smt2", "b.smt2", "hint.txt")) {
            write("q/" + name, "(check-sat)");
        }
        String claim = "\nproperties: [{property_file: ../sat.prp, expected_verdict: %s}]";
        write("q/a.yml", "input_files: 'a*.smt2'\noptions: {language: SMT}" + claim.formatted(true));
        write("q/b.yml", "input_files: b.smt2" + claim.formatted(false));
        write("q/other.yml", "input_files: b.smt2");
        String benchmark = write("b.xml", """
                <?xml version="1.0"?>
                <!DOCTYPE benchmark PUBLIC "+//IDN sosy-lab.org//DTD BenchExec benchmark 3.30//EN" "missing.dtd">
                <benchmark tool="z3" timelimit="2 min" memlimit="2 GB">
                  <option name="-st"/>
                  <rundefinition name="one"><option name="--seed">1</option></rundefinition>
                  <tasks name="labelled">
                    <include>q/*.yml</include>
                    <propertyfile expectedverdict="true">sat.prp</propertyfile>
                  </tasks>
                  <tasks>
                    <include>q/*.smt2</include>
                    <exclude>q/a*</exclude>
                    <option name="${inputfile_name}"/>
                    <requiredfiles>${inputfile_path}/hint.txt</requiredfiles>
                  </tasks>
                  <tasks><withoutfile>1000</withoutfile></tasks>
                </benchmark>
                """);

        List<PlannedTask> tasks = plan(benchmark);

        assertThat(tasks)
                .extracting(PlannedTask::key)
                .containsExactly(
                        "q/a.yml |  | external:z3 | arguments=-st --seed 1, propertyFile=sat.prp | rundefinition=one, tasks=labelled",
                        "q/b.smt2 |  | external:z3 | arguments=-st --seed 1 b.smt2 | rundefinition=one",
                        "1000 |  | external:z3 | arguments=-st --seed 1 | rundefinition=one");
        assertThat(((Task) tasks.get(2)).source().tool().identifier()).isEqualTo("1000");
        Task labelled = (Task) tasks.get(0);
        assertThat(labelled.source().files()).containsExactly(folder + "/q/a1.smt2", folder + "/q/a2.smt2");
        assertThat(labelled.source().tool().taskOptions()).isEqualTo(Map.of("language", "SMT"));
        assertThat(labelled.expected()).isEqualTo(Verdict.HOLDS);
        assertThat(labelled.limits().cpuMillis()).isEqualTo(120_000);
        assertThat(labelled.limits().memoryBytes()).isEqualTo(2_000_000_000);
        assertThat(((Task) tasks.get(1)).source().tool().requiredFiles()).containsExactly(folder + "/q/hint.txt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            memlimit="2000"  | <tasks/>                                    | b.xml:1: memlimit must be a whole number with
            timelimit="1 s"  | <tasks><sourcefile>a</sourcefile></tasks>   | b.xml:2: Heddle reads no <sourcefile>
            timelimit="1 s"  | <tasks>                                     | b.xml:3: invalid XML
            timelimit="1 s"  | <tasks><include>${home}</include></tasks>   | b.xml:2: Heddle has no value for ${home}
            """)
    void namesTheLineOfAMistakeInABenchmarkDefinition(String limit, String tasks, String message) throws IOException {
        String benchmark =
                write("b.xml", "<benchmark tool='z3' " + limit + "><rundefinition/>\n" + tasks + "\n</benchmark>");

        assertThatThrownBy(() -> plan(benchmark))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
