package dev.heddle.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.trace.Trace;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
                                List.of("writes x = " + step),
                                List.of(),
                                List.of(),
                                List.of(),
                                null))
                        .toList());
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
                                List.of("starts worker"),
                                List.of(),
                                List.of(),
                                List.of(),
                                null),
                        new Trace.Step(
                                1,
                                "lib/b.h",
                                4,
                                "x\t= 1;\u001B\u202E",
                                List.of("writes x = 1"),
                                List.of(),
                                List.of(),
                                List.of(),
                                null)));

        assertThat(new TraceView(trace, 65, false).lines())
                .map(String::stripTrailing)
                .containsExactly(
                        "     main                          worker",
                        "     ----------------------------  ----------------------------",
                        "  1  9: start();",
                        "       > starts worker",
                        "  2                                4: (b.h) x = 1;",
                        "                                     > writes x = 1",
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
    void leavesOutTheMiddleOfALongTraceUnlessAskedForAll() {
        Trace trace = roundRobin(2, 1_000);

        assertThat(String.join("\n", new TraceView(trace, 100, false).lines()))
                .contains("writes x = 0", "920 steps left out", "writes x = 999")
                .doesNotContain("writes x = 500");
        assertThat(String.join("\n", new TraceView(trace, 100, true).lines())).contains("writes x = 500");
    }
}
