package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.model.DataModel;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the programs in {@code c-models}. Each starts with a line {@code == name | property flags | verdict}, which can go
 * on with a part of the detail, of a note or of an assumption. The verdicts follow POSIX and glibc.
 */
class ModelsTest {
    private static final String HEADERS = Stream.of(
                    "ctype",
                    "errno",
                    "limits",
                    "semaphore",
                    "setjmp",
                    "signal",
                    "stdatomic",
                    "stdint",
                    "stdio",
                    "string",
                    "threads",
                    "unistd")
            .map(name -> "#include <" + name + ".h>\n")
            .collect(Collectors.joining());

    @TestFactory
    Stream<DynamicTest> givesTheVerdict() {
        return Stream.of("waits", "life-cycles", "results", "addresses", "scenarios", "externals", "control")
                .map(name -> new String(
                        Programs.resource("c-models/" + name + ".txt").orElseThrow(), StandardCharsets.UTF_8))
                .flatMap(text -> Arrays.stream(text.split("(?m)^== ", -1)).skip(1))
                .map(entry -> entry.split("\n", 2))
                .map(entry -> DynamicTest.dynamicTest(entry[0], () -> check(entry[0].split(" \\| ", -1), entry[1])));
    }

    private static void check(String[] head, String text) {
        List<String> words = List.of(head[1].split(" ", -1));
        Result result = Tasks.check(
                Programs.ofText(HEADERS + text, DataModel.LP64, Programs.scenario(words)),
                Property.valueOf(words.get(0).toUpperCase(Locale.ROOT)),
                "auto");
        assertThat(result.verdict() + ": " + result.detail() + result.evidence().notes() + result.assumptions())
                .as(head[0])
                .startsWith(head[2])
                .contains(head.length > 3 ? head[3] : "");
    }
}
