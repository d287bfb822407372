package dev.heddle.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TraceViewTest {
    private static Trace roundRobin(int threads, int steps) {
        return new Trace(
                "the assertion fails at the very end of this run",
                IntStream.range(0, threads)
                        .mapToObj(thread -> "thread" + thread)
                        .toList(),
                IntStream.range(0, steps)
                        .mapToObj(step -> new Trace.Step(
                                step % threads,
                                "a.c",
                                step + 1,
                                "a_long_name_without_any_space_in_it = other + " + step + ";",
                                List.of(new Event.Write("x", String.valueOf(step))),
                                List.of(),
                                null))
                        .toList(),
                new Violation.Failure(List.of(new Violation.At(steps / 3, 0))));
    }

    @Test
    void givesEachThreadAColumnAndDropsControlCharacters() {
        Trace trace = new Trace(
                "x is 1",
                List.of("main", "worker"),
                List.of(
                        new Trace.Step(
                                0,
                                "a.c",
                                9,
                                "start();",
                                List.of(new Event.Start("worker", 1, "work")),
                                List.of(),
                                null),
                        new Trace.Step(
                                1,
                                "lib/b.h",
                                4,
                                "x\t= 1;\u001B\u202E",
                                List.of(new Event.Write("x", "1")),
                                List.of(),
                                null)),
                new Violation.Failure(List.of(new Violation.At(1, 0))));

        assertThat(new TraceView(trace, 65, false).lines())
                .map(String::stripTrailing)
                .containsExactly(
                        "     main                          worker",
                        "     ----------------------------  ----------------------------",
                        "  1  9: start();",
                        "       > starts worker",
                        "  2                                4: (b.h) x = 1;",
                        "                                     > writes x = 1",
                        "                                     ^^ fails",
                        "",
                        "  => x is 1");
    }

    @ParameterizedTest
    @CsvSource({"1, 30", "2, 30", "2, 80", "3, 80", "12, 80", "50, 120", "4, 200"})
    void fitsTheTerminalAndNamesEveryThread(int threads, int columns) {
        List<String> lines = new TraceView(roundRobin(threads, 60), columns, false).lines();

        assertThat(lines).allMatch(line -> line.stripTrailing().length() <= columns);
        assertThat(String.join("\n", lines)).contains("thread0", "thread" + (threads - 1), "writes x = 59");
    }

    @Test
    void leavesOutTheUnmarkedMiddleOfALongTraceUnlessAskedForAll() {
        Trace trace = roundRobin(2, 1_000);

        assertThat(String.join("\n", new TraceView(trace, 100, false).lines()))
                .contains(
                        "writes x = 0", "313 steps left out", "writes x = 333", "606 steps left out", "writes x = 999")
                .doesNotContain("writes x = 500");
        assertThat(String.join("\n", new TraceView(trace, 100, true).lines())).contains("writes x = 500");
    }

    private static final String INPUTS = "../analyses/src/test/resources/cases/inputs/";

    /** The view of a real counterexample, with single spaces between its words. */
    private static String view(Property property, String folder, String... files) {
        Program program = Analyses.load(
                new ProgramSource(List.of(files), List.of(), List.of(), DataModel.LP64),
                name -> read(Path.of(INPUTS, folder, name)));
        Result result = (Result) Analyses.run(
                Job.whole(new Query(property, false, "auto", Options.DEFAULT)),
                program,
                new JobContext(Deadline.after(Duration.ofMinutes(2))));
        return String.join(" ", new TraceView(result.trace(), 200, false).lines())
                .replaceAll(" +", " ");
    }

    private static Optional<byte[]> read(Path file) {
        try {
            return Optional.of(Files.readAllBytes(file));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    @Test
    void marksBothAccessesOfARaceInALoop() {
        assertThat(view(Property.RACE, "", "race_in_loop.c"))
                .containsPattern(
                        "8: counter\\+\\+;[^:]* \\^\\^ race \\d+ 8: counter\\+\\+; > can \\w+ counter at the same time \\^\\^ race =>");
    }

    @ParameterizedTest
    @EnumSource(names = {"DEADLOCK", "TERMINATION"})
    void namesTheLocksAndCallersOfBlockedThreads(Property property) {
        assertThat(view(property, "lock_helper", "main.c", "payer.c", "auditor.c", "sync.c"))
                .contains(
                        "> locks accounts in acquire (sync.c:4) < payer (payer.c:3)",
                        "> locks journal in acquire (sync.c:4) < auditor (auditor.c:3)",
                        "> waits to lock journal for ever in acquire (sync.c:4) < payer (payer.c:4) ^^ blocked",
                        "> waits to lock accounts for ever in acquire (sync.c:4) < auditor (auditor.c:4) ^^ blocked")
                .doesNotContain("repeat");
    }
}
