package dev.heddle.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.engine.Verdict;
import dev.heddle.frontend.InputException;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuiteReaderTest {
    private static final String SUITE = """
            variables: {programs: ../c}
            base: ${programs}/set
            defaults:
              property: race
              timeout: 20s
              options: {firstRace: true}
            tasks:
              - a.c
              - file: [b.c, lib.c]
                property: ../reach.prp
                expected: violated
                timeout: 5s
                includeDirs: include
                options: {unroll: 2}
            """;

    private static Optional<Suite> read(String text, Map<String, String> given) {
        return SuiteReader.read(
                "work/suites/s.yml", name -> Optional.of(text.getBytes(StandardCharsets.UTF_16)), given);
    }

    @Test
    void resolvesPathsAndDefaults() {
        List<TaskRequest> tasks = read(SUITE, Map.of()).orElseThrow().tasks();

        assertThat(tasks).extracting(TaskRequest::name).containsExactly("a.c", "b.c lib.c");
        assertThat(tasks)
                .extracting(TaskRequest::files)
                .containsExactly(List.of("work/c/set/a.c"), List.of("work/c/set/b.c", "work/c/set/lib.c"));
        assertThat(tasks)
                .extracting(TaskRequest::properties)
                .containsExactly(List.of("race"), List.of("work/c/reach.prp"));
        assertThat(tasks).extracting(TaskRequest::expected).containsExactly(null, Verdict.VIOLATED);
        assertThat(tasks).extracting(task -> task.settings().timeout()).containsExactly("20s", "5s");
        Settings second = tasks.get(1).settings();
        assertThat(second.includeDirs()).containsExactly("work/c/set/include");
        assertThat(second.options().unroll()).isEqualTo(2);
        assertThat(second.options().firstRace()).isTrue();
    }

    @Test
    void aPathFromTheCommandLineIsRelativeToTheCurrentDirectory() {
        assertThat(read(SUITE, Map.of("programs", "my $et"))
                        .orElseThrow()
                        .tasks()
                        .get(0)
                        .files())
                .containsExactly("my $et/set/a.c");
    }

    @Test
    void aTaskFileIsNoSuite() {
        assertThat(read("input_files: a.c", Map.of())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ${programs}    | ${other}       | 2: the variable other has no value
            property: race | property: rase | 4: there is no property 'rase'
            20s            | soon           | 5: 'soon' is not a time limit
            expected:      | expect:        | 11: unknown key 'expect'
            violated       | unknown        | 11: 'expected' must be holds or violated
            ../reach.prp   | [race, deadlock] | 9: an expected verdict needs exactly one property
            unroll: 2      | unroll: many   | 14: options.unroll: expected a whole number
            timeout: 5s    | timeout: 5: s  | 12: invalid YAML
            """)
    void namesTheLineAndCauseOfAMistake(String good, String bad, String message) {
        assertThatThrownBy(() -> read(SUITE.replace(good, bad), Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("work/suites/s.yml:" + message);
    }
}
