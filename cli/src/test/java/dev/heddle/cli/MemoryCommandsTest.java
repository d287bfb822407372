package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.frontend.task.Specification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryCommandsTest {
    private static final String MEMSAFETY = """
            CHECK( init(main()), LTL(G valid-free) )
            CHECK( init(main()), LTL(G valid-deref) )
            CHECK( init(main()), LTL(G valid-memtrack) )
            """;

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void verifyShowsAMemoryErrorThatItMeetsUnasked() throws IOException {
        String program =
                write("a.c", "#include <stdlib.h>\nint main(void) {\nint *p = malloc(4);\nfree(p);\n*p = 1;\n}");

        Invocation unasked = Invocation.of("verify", program);
        assertThat(unasked.status()).isEqualTo(ExitCode.VIOLATED);
        assertThat(unasked.out()).contains("memory: violated", "after free", "made", "died");
        assertThat(Invocation.of("verify", program, "--property", "assertion").out())
                .contains("unknown")
                .doesNotContain("violated");
    }

    @Test
    void allIncludesMemoryAndOverflow() throws IOException {
        String program = write("a.c", "int x = 2147483647;\nint main(void) { x++; }");

        assertThat(Invocation.of("verify", program, "--property", "all").out())
                .contains("memory: holds", "overflow: violated", "x++");
    }

    @Test
    void anExternalVerifierGetsATaskFilesMeaningAndLabelToo() throws IOException {
        write("a.c", "int main(void) {}");
        write("safe.prp", MEMSAFETY);
        write("fits.prp", Specification.NO_OVERFLOW.text());
        String task = write("a.yml", """
                input_files: a.c
                properties:
                  - {property_file: safe.prp, expected_verdict: false}
                  - {property_file: fits.prp, expected_verdict: true}
                """);
        String config = write("engines.yml", """
                engines:
                  cat:
                    command: [cat, '${propertyFile}', '${program}']
                    properties: [valid-memsafety, overflow]
                    verdicts: {holds: {output: overflow}, violated: {output: valid-memtrack}}
                """);

        Invocation run = Invocation.of(
                "verify",
                task,
                "--property=memory",
                "--property=overflow",
                "--engine=external:cat",
                "--config",
                config,
                "--json");

        assertThat(run.json().get("properties"))
                .map(result -> result.path("property").asText() + " "
                        + result.path("verdict").asText() + " "
                        + result.path("judgement").asText())
                .containsExactly("memory violated right", "overflow holds right");
    }

    @Test
    void aTaskFileGivesMemoryItsMeaningInSvComp() throws IOException {
        String program = write("a.c", "#include <stdlib.h>\nint main(void) { malloc(4); }");
        write("valid-memsafety.prp", MEMSAFETY);
        String task = write("a.yml", """
                format_version: '2.0'
                input_files: a.c
                properties:
                  - {property_file: valid-memsafety.prp, expected_verdict: false, subproperty: valid-memtrack}
                """);
        Path witness = folder.resolve("witness.graphml");

        JsonNode result = Invocation.of(
                        "verify", task, "--property", "memory", "--json", "--witness", witness.toString())
                .json();
        assertThat(result.at("/properties/0/detail").asText()).startsWith("valid-memtrack: ");
        assertThat(result.at("/properties/0/trace/fault/kind").asText()).isEqualTo("leak");
        assertThat(witness).content().contains("G valid-memtrack");
        assertThat(Invocation.of("verify", program, "--property", "memory").out())
                .contains("holds");
    }
}
