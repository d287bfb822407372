package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.input.CompilationDatabase;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.frontend.InputException;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Projects as their build systems leave them. */
@Timeout(120)
class ProjectInputTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private String write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private TaskRequest expand(String... files) {
        return new CompilationDatabase(new LocalFiles(), notes::add)
                .expand(new TaskRequest(null, List.of(files), List.of(), null, null));
    }

    private String project() throws IOException {
        write("inc/config.h", "#define STEP 2");
        write("src/lib.c", "int size(void) { return SIZE * STEP + sizeof(NAME); }");
        write("src/main.c", """
                #include <assert.h>
                #include <argz.h>
                int size(void);
                int main(void) { assert(size() == 10 && SIZE == 5); }
                """);
        write("build/lib.rsp", "-I../inc\n'-DSIZE=3'");
        return write("build/compile_commands.json", """
                [{"directory": "%1$s/build", "file": "../src/lib.c",
                  "command": "ccache cc @lib.rsp -include config.h -DNAME=\\"\\\\\\"a b\\\\\\"\\" -o lib.o -c ../src/lib.c"},
                 {"directory": "%1$s", "file": "%1$s/src/main.c", "arguments": ["cc", "-D", "SIZE=5", "-O2", "src/main.c"]},
                 {"directory": "%1$s", "file": "src/main.c", "arguments": ["cc", "-DSIZE=6", "src/main.c"]},
                 {"directory": "%1$s", "file": "gui.cpp", "arguments": ["c++", "-std=c++17", "gui.cpp"]}]
                """.formatted(folder));
    }

    /** The coordinator and its worker read nothing but the upload. */
    @Test
    void runUploadsADatabasesFilesAndTheMachinesHeaders() throws IOException {
        String suite = write("s.yml", """
                defaults: {property: assertion}
                tasks:
                  - %1$s
                  - {file: %1$s, compilerFlags: -Wall -USIZE -D SIZE=4}
                """.formatted(project()));

        Invocation run = Invocation.of("run", suite, "--system-headers", "--slots", "1", "--json");

        assertThat(run.json().get("results"))
                .as(run.out())
                .extracting(result -> result.path("verdict").asText())
                .containsExactly("holds", "violated");
        assertThat(run.err())
                .contains("compile_commands.json:5: the files that are not C are left out: ")
                .contains("main.c has 2 commands; this one is used");
    }

    @Test
    void namedFilesSelectAmongADatabasesCommands() throws IOException {
        String lib = folder + "/src/lib.c";
        String driver = write("driver.c", "");

        TaskRequest request = expand(project(), lib, driver);

        assertThat(request.files()).containsExactly(lib, driver);
        assertThat(request.settings().fileFlags())
                .isEqualTo(Map.of(
                        lib,
                        List.of("-I", folder + "/inc", "-DSIZE=3", "-include", "config.h", "-DNAME=\"a b\""),
                        driver,
                        List.of()));
        assertThat(notes).singleElement().asString().contains("there is no command for " + driver);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"file": "a.c", "command": "cc"}                                      | :2: a command needs 'directory'
            {"directory": ".", "file": "a.c"}                                     | :2: a command needs 'arguments'
            {"directory": ".", "file": "a.c", "command": "cc 'a"}                 | :2: a quote in the command is never closed
            {"directory": ".", "file": "a.c", "command": "cc -fshort-enums"}      | :2: the compiler flag -fshort-enums changes
            {"directory": ".", "file": "a.c", "command": "arm-none-eabi-gcc a.c"} | :2: the program is compiled for arm-none-eabi
            {"directory": ".", "file": "a.c", "command": "cc @gone"}              | :2: the response file
            {"directory": ".", "file": "b.c", "command": "cc"}                    | b.c is missing
            {"directory": ".", "file": "a.cpp", "command": "cc"}                  | has no command for a C file
            {"directory": ".",                                                    | :2: invalid JSON
            7                                                                     | :2: a command needs
            """)
    void namesTheLineOfAMistakeInADatabase(String entry, String message) throws IOException {
        write("a.c", "");
        String database = write("compile_commands.json", "[\n" + entry + "]");

        assertThatThrownBy(() -> expand(database))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void verifyTakesACompilersFlagsAmongItsOwn() throws IOException {
        String header = write("first.h", "#include <assert.h>");
        String program = write("a.c", """
                #if defined A || B != 2 || __STDC_VERSION__ != 199901L || !defined _REENTRANT
                #error
                #endif
                int main(void) { assert(sizeof(long) == 4); }
                """);

        JsonNode result = Invocation.of(("verify -Wall -DA -U A -UB -pthread " + program
                                + " -D B=2 --property assertion -std=c99 -include " + header + " -m32 -O2 -lm --json")
                        .split(" "))
                .json();

        assertThat(result.path("verdict").asText()).as(result.toString()).isEqualTo("holds");
        for (String mistake : List.of("-failures", "-funsigned-char", "-oout")) {
            Invocation refused = Invocation.of("verify", program, mistake);
            assertThat(refused.status()).isEqualTo(ExitCode.BAD_INPUT);
            assertThat(refused.err()).contains(mistake);
        }
    }

    @Test
    void aJarThatExpandsPastTheLimitIsRefusedInLittleMemory() throws IOException {
        Path jar = folder.resolve("large.jar");
        try (OutputStream file = Files.newOutputStream(jar);
                ZipOutputStream zip = new ZipOutputStream(file)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("Large.class"));
            byte[] megabyte = new byte[1 << 20];
            for (int written = 0; written <= 256; written++) {
                zip.write(megabyte);
            }
        }

        Invocation verify = Invocation.of("verify", jar.toString(), "--memory", "200M");

        assertThat(verify.err()).contains("large.jar: the jars hold more than 256 MB");
        assertThat(verify.status()).isEqualTo(ExitCode.BAD_INPUT);
    }
}
