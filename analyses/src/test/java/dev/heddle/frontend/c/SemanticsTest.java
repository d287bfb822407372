package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the self-checking programs in {@code c-semantics}. */
class SemanticsTest {
    static Stream<Arguments> programs() throws IOException, URISyntaxException {
        try (Stream<Path> files = Files.list(
                Path.of(SemanticsTest.class.getResource("/c-semantics").toURI()))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".c"))
                    .sorted()
                    .toList()
                    .stream()
                    .flatMap(name -> Arrays.stream(DataModel.values()).map(model -> Arguments.of(name, model)));
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void nothingIsViolated(String name, DataModel model) {
        Program program = load(name, model, List.of());
        for (Property property : List.of(Property.ASSERTION, Property.RACE, Property.DEADLOCK)) {
            Result result = CPrograms.check(program, property);
            assertThat(result.verdict()).as("%s: %s", property, result.detail()).isEqualTo(Verdict.HOLDS);
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void theEndIsReached(String name, DataModel model) {
        Result result = CPrograms.check(load(name, model, List.of("FAIL_AT_END")), Property.ASSERTION);
        assertThat(result.detail()).contains("the end is reached");
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    }

    private static Program load(String name, DataModel model, List<String> defines) {
        return CFrontEnd.load(new ProgramSource(List.of(name), List.of(), defines, model), path -> {
            try (InputStream stream = SemanticsTest.class.getResourceAsStream("/c-semantics/" + path)) {
                return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        });
    }
}
