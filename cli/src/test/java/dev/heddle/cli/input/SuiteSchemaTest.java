package dev.heddle.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.frontend.InputException;
import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.Validator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class SuiteSchemaTest {
    private static final Path SUITES = Path.of("../bench-suites");

    private static JsonObject schema() throws IOException {
        return new JsonObject(Files.readString(SUITES.resolve("suite.schema.json")));
    }

    private static boolean isValid(String suite) throws IOException {
        Map<String, Object> yaml = new Yaml().load(suite);
        return Validator.create(
                        JsonSchema.of(schema()),
                        new JsonSchemaOptions().setDraft(Draft.DRAFT202012).setBaseUri("app://suite"))
                .validate(new JsonObject(new JsonObject(yaml).encode()))
                .getValid();
    }

    private static Set<String> keys(JsonObject definition) {
        return definition.getJsonObject("properties").fieldNames();
    }

    @Test
    void knowsTheSameKeysAsTheReader() throws IOException {
        JsonObject definitions = schema().getJsonObject("$defs");

        assertThat(keys(schema())).hasSameElementsAs(SuiteKeys.SUITE);
        Map.of(
                        "entry",
                        SuiteKeys.ENTRY,
                        "defaults",
                        SuiteKeys.DEFAULTS,
                        "profile",
                        SuiteKeys.PROFILE,
                        "variant",
                        SuiteKeys.VARIANT,
                        "options",
                        SuiteKeys.OPTIONS)
                .forEach((name, known) -> assertThat(keys(definitions.getJsonObject(name)))
                        .as(name)
                        .hasSameElementsAs(known));
        assertThat(keys(definitions.getJsonObject("matrix"))).containsAll(SuiteKeys.OPTIONS);
    }

    @Test
    void acceptsEveryCommittedSuite() throws IOException {
        List<String> suites = Glob.expand("", SUITES + "/**/*.yml").stream()
                .filter(file -> !file.contains("/target/") && SuiteFiles.isSuite(file, new LocalFiles()))
                .toList();

        assertThat(suites).hasSizeGreaterThan(8);
        for (String suite : suites) {
            assertThat(isValid(Files.readString(Path.of(suite)))).as(suite).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | {tasks: a.c}
            true  | {tasks: [[a.c, b.c]], repetitions: 1000, profiles: {quick: {timeout: 1.5, engine: [mat]}}}
            true  | {tasks: [{file: a.c, matrix: {unroll: [default, 2], size: {small: {defines: N=1}}}}]}
            true  | {tasks: [{generator: locks, parameters: {threads: [2, 3]}, tags: {row: 1}, memory: 2 GiB}]}
            false | {tasks: []}
            false | {tasks: a.c, repetitions: 0}
            false | {tasks: a.c, profiles: {quick: {property: race}}}
            false | {tasks: [{file: a.c, generator: locks}]}
            false | {tasks: [{file: a.c, parameters: {threads: 2}}]}
            false | {tasks: [{file: a.c, timeout: soon}]}
            false | {tasks: [{file: a.c, property: rase}]}
            false | {tasks: [{file: a.c, tags: {a b: c}}]}
            false | {tasks: [{file: a.c, matrix: {unroll: []}}]}
            false | {tasks: [{file: a.c, matrix: {unrol: [1, 2]}}]}
            false | {tasks: [{file: a.c, options: {unroll: 0}}]}
            """)
    void agreesWithTheReader(boolean valid, String suite) throws IOException {
        Supplier<Optional<Suite>> reading =
                () -> SuiteReader.read("s.yml", name -> Optional.of(suite.getBytes(StandardCharsets.UTF_8)), Map.of());

        assertThat(isValid(suite)).isEqualTo(valid);
        if (valid) {
            assertThat(reading.get().orElseThrow().tasks()).isNotEmpty();
        } else {
            assertThatThrownBy(reading::get).isInstanceOf(InputException.class);
        }
    }
}
