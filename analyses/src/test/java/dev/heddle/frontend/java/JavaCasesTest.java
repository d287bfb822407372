package dev.heddle.frontend.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.testing.JavaPrograms;
import dev.heddle.testing.Programs;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each case starts with {@code == name: verdict}, followed by the methods to name as units. */
class JavaCasesTest {
    @TestFactory
    Stream<DynamicTest> getTheirVerdicts() {
        return Stream.of("threads", "locks", "code")
                .map(topic -> new String(
                        Programs.resource("atomicity/" + topic + ".txt").orElseThrow(), StandardCharsets.UTF_8))
                .flatMap(text -> Arrays.stream(text.split("(?m)^== ", -1)).skip(1))
                .map(text -> DynamicTest.dynamicTest(text.substring(0, text.indexOf(':')), () -> check(text)));
    }

    private static void check(String text) {
        String head = text.substring(0, text.indexOf('\n'));
        List<String> words = List.of(head.substring(head.indexOf(':') + 2).split(" ", -1));
        Result result = JavaPrograms.check(
                JavaPrograms.ofMembers(text.substring(head.length() + 1)), "pa", words.subList(1, words.size()), null);

        assertThat(result.verdict().toString())
                .as("%s (%s)", head, result.detail())
                .isEqualTo(words.get(0));
        assertThat(result.reason()).isIn(null, Reason.UNSUPPORTED, Reason.INCOMPLETE);
    }
}
