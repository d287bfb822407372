package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.frontend.Compilation;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.frontend.ToolInput;
import dev.heddle.frontend.c.preprocess.Preprocessor;
import dev.heddle.frontend.c.preprocess.Sources;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.model.DataModel;
import dev.heddle.model.Position;
import dev.heddle.trace.Trace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiler flags and line markers, against GCC. */
class CommandLineTest {
    private static final Map<String, String> PROBE = Map.of(
            "src/a.c",
            """
            __STDC_VERSION__ __STRICT_ANSI__ __OPTIMIZE__ __OPTIMIZE_SIZE__ _REENTRANT __FAST_MATH__ X Y "??-"
            #if __has_include("x.h")
            #include "x.h"
            #endif
            #if __has_include(<x.h>)
            #include <x.h>
            #endif
            #line 70 "other.y" /* two
            lines */
            __LINE__ __FILE__

            #line __LINE__
            __LINE__ __FILE__
            """,
            "first.h",
            "#pragma once\nfirst X\n#define Y forced",
            "one/second.h",
            "#include \"../first.h\"\nsecond",
            "one/x.h",
            "one\n#if defined NEXT\n#include_next <x.h>\n#endif",
            "two/x.h",
            "two");

    @TempDir
    Path folder;

    private static ProgramSource source(String unit, String flags) {
        return new ProgramSource(
                List.of(unit),
                List.of(),
                List.of(),
                DataModel.LP64,
                Scenario.NONE,
                ToolInput.NONE,
                Compilation.of(List.of(flags.split(" ")), Map.of()));
    }

    private static String tokens(String unit, String flags, Map<String, String> files) {
        return Preprocessor.run(unit, source(unit, flags), new Sources(CPrograms.files(files))).stream()
                .map(Token::text)
                .collect(Collectors.joining(" "))
                .strip();
    }

    private String gcc(String arguments, Map<String, String> files) throws IOException, InterruptedException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        List<String> command = new ArrayList<>(List.of("gcc", "-w", "-E"));
        command.addAll(List.of(arguments.split(" ")));
        Process gcc = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(gcc.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-std=gnu17 -pthread -O2",
                "-std=c99 -Os",
                "-ansi -O2 -O0",
                "-std=gnu11 -Ofast",
                "-std=gnu17 -DX=1 -UX -UY -DY=2",
                "-std=gnu17 -DX=1 -include first.h",
                "-std=gnu17 -Ione -include second.h -include first.h",
                "-std=gnu17 -include one/x.h -imacros first.h",
                "-std=gnu17 -isystem two -Ione -DNEXT",
                "-std=gnu17 -Ione -isystem two -isystem one",
                "-std=gnu17 -Itwo -iquote one -DNEXT",
                "-std=gnu17 -idirafter two -Ione -DNEXT",
                "-std=gnu17 -Ione -Itwo -idirafter one"
            })
    void flagsMeanWhatTheyMeanToGcc(String flags) throws Exception {
        assertThat(tokens("src/a.c", flags, PROBE).replace(" ", ""))
                .isEqualTo(gcc("-P " + flags + " src/a.c", PROBE).replaceAll("\\s", ""));
    }

    @Test
    void theMachinesHeadersComeAfterTheBundledOnesUnlessOneNeedsItsLibrary() {
        Map<String, String> files = new HashMap<>(Map.of(
                "/usr/include/iso646.h", "#define and never",
                "/usr/include/assert.h", "machine",
                "/usr/include/plain.h", "#include <iso646.h>\nand",
                "/usr/include/rare.h", "#include <bits/rare.h>\n#include <plain.h>",
                "/usr/include/bits/rare.h", "rare"));
        files.put("plain.c", "#include <assert.h>\n#include <plain.h>");
        files.put("/usr/include/linux/rare.h", "kernel");
        files.put("kernel.c", "#include <assert.h>\n#include <linux/rare.h>");
        files.put("rare.c", "#include <assert.h>\n#include <rare.h>");

        assertThat(tokens("plain.c", "-idirafter /usr/include", files))
                .endsWith("&&")
                .doesNotContain("machine");
        assertThat(tokens("rare.c", "-idirafter /usr/include", files)).isEqualTo("machine rare &&");
        assertThat(tokens("kernel.c", "-idirafter /usr/include", files)).isEqualTo("machine kernel");
        assertThatThrownBy(() -> tokens("rare.c", "-O0", files))
                .hasMessageContaining("rare.c:2: cannot find the include <rare.h>")
                .hasMessageContaining("--system-headers");
    }

    @Test
    void aPreprocessedFileGivesItsOriginalLinesBesideItsOwn() throws Exception {
        String preprocessed = gcc("a.c", Map.of("check.h", """
                #include <assert.h>
                /* ten lines further down */%s
                static void check(int x) {
                  assert(x);
                }
                """.formatted("\n".repeat(10)), "a.c", """
                #include "check.h"
                int main(void) {
                  check(0);
                }
                """));

        Result result = CPrograms.check(
                CFrontEnd.load(source("a.i", "-O0"), CPrograms.files(Map.of("a.i", preprocessed))), Property.ASSERTION);

        Trace.Step failure = result.trace().steps().get(result.trace().steps().size() - 1);
        assertThat(preprocessed.lines().skip(failure.line() - 1L).findFirst().orElseThrow())
                .contains("__assert_fail");
        assertThat(failure.calls())
                .extracting(Trace.Call::origin)
                .containsExactly(new Position("check.h", 14), new Position("a.c", 3));
        assertThat(result.detail()).contains("at a.i:" + failure.line() + " (check.h:14)");
    }

    @Test
    void anErrorNamesBothLines() {
        assertThatThrownBy(() -> CPrograms.load("# 40 \"d\\303\\251.y\" 2\n\nint int;"))
                .hasMessageStartingWith("a.c:3: ")
                .hasMessageEndingWith("(from dé.y:41)");
        assertThatThrownBy(() -> CPrograms.load("#line x")).hasMessage("a.c:1: expected a line number after #line");
    }
}
