package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.c.preprocess.Preprocessor;
import dev.heddle.frontend.c.preprocess.Sources;
import dev.heddle.frontend.c.preprocess.Token;
import dev.heddle.model.DataModel;
import dev.heddle.model.SourceText;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreprocessorTest {
    /** In the sources, {@code ;;} ends a line. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `#define A A + B;;#define B A;;A`                                  => A + A
            `#define F(x) x * G;;#define G(x) F(x);;F(2)(9)`                   => 2 * 9 * G
            `#define F(x) [x];;F F(F(1)) F((a, b)) F()`                        => F [ [ 1 ] ] [ ( a , b ) ] [ ]
            `#define S(x) #x;;S( a  +"b\\n" )`                                 => "a +\\"b\\\\n\\""
            `#define N 4;;#define S(x) #x;;#define X(x) S(x);;S(N) X(N)`       => "N" "4"
            `#define P(a, b, c) a##b##c;;P(1, 2, 3) P(, x, ) P(a, , b) P(,,)`  => 123 x ab
            `#define N 4;;#define N4 ok;;#define P(a, b) a ## b;;P(N, 4)`      => ok
            `#define L(f, ...) p(f, ##__VA_ARGS__);;L(a) L(a, b, c)`           => p ( a ) p ( a , b , c )
            `#define L(rest...) p(0 __VA_OPT__(,) rest);;L() L(1)`             => p ( 0 ) p ( 0 , 1 )
            `#define F (x);;F`                                                 => ( x )
            `#define A 1;;#undef A;;#ifndef A;;yes;;#else;;no;;#endif`         => yes
            `#if 0;;#if 1/0;;it's;;#bad;;#endif;;#elif 1;;a;;#elif 1/0;;#endif` => a
            `#if -1 > 0u && (0 ? 1/0 : 'a' == 97) && !X && !defined X;;a;;#endif` => a
            `#if __has_include(<stdio.h>) && !__has_include("no.h");;a;;#endif` => a
            `__LINE__ /*;;*/ __LINE__ __FILE__ __COUNTER__ __COUNTER__`        => 1 2 "a.c" 0 1
            `a\\;;b // c \\;;d;;e+++1.e+3<:`                                   => ab e ++ + 1.e+3 [
            `#define A 1;;#pragma push_macro("A");;#undef A;;A;;#pragma pop_macro("A");;A` => A 1
            """)
    void expands(String source, String expected) {
        assertThat(run(CPrograms.source(DataModel.LP64, "a.c"), Map.of("a.c", source.replace(";;", "\n"))))
                .isEqualTo(expected);
    }

    @Test
    void includesComeFromTheOwnFolderThenTheIncludeFoldersThenTheBundle() {
        ProgramSource source = new ProgramSource(
                List.of("./src/a.c"), List.of("inc"), List.of("FLAG", "NAME=\"x.h\""), DataModel.LP64);
        Map<String, String> files = Map.of(
                "src/a.c",
                        "#include NAME\n#include <x.h>\n#include \"../inc/once.h\"\n#include <once.h>\n#include <stdbool.h>\nFLAG true",
                "src/x.h", "own",
                "inc/x.h", "folder",
                "inc/once.h", "#pragma once\nonce",
                "inc/stdbool.h", "first\n#include_next <stdbool.h>");
        assertThat(run(source, files)).isEqualTo("own folder once first 1 1");
    }

    @Test
    void dependenciesAreReadAsFarAsTheInputIsValid() {
        SourceFiles files = CPrograms.files(Map.of(
                "a.c",
                "#include \"x.h\"\n#include \"missing.h\"",
                "x.h",
                "not C",
                "b.c",
                "#if 0\n#include \"no.h\"\n#endif"));
        List<String> asked = new ArrayList<>();
        CFrontEnd.readDependencies(CPrograms.source(DataModel.LP64, "a.c", "b.c"), path -> {
            asked.add(path);
            return files.read(path);
        });
        assertThat(asked).containsExactly("a.c", "x.h", "missing.h", "b.c");
    }

    static Stream<String> bundledHeaders() throws IOException, URISyntaxException {
        Path folder = Path.of(CFrontEnd.class.getResource("include").toURI());
        try (Stream<Path> files = Files.walk(folder)) {
            return files
                    .filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @Test
    void bundledHeadersWorkAloneAndTogether() throws IOException, URISyntaxException {
        List<String> includes =
                bundledHeaders().map(name -> "#include <" + name + ">\n").collect(Collectors.toList());
        assertThat(includes).contains("#include <sys/types.h>\n");
        includes.add(String.join("", includes));
        for (DataModel model : DataModel.values()) {
            for (String include : includes) {
                assertThat(CPrograms.load(include + "int main(void) {}", model).sources())
                        .extracting(SourceText::file)
                        .containsExactly("a.c");
            }
        }
    }

    private static String run(ProgramSource source, Map<String, String> files) {
        List<Token> tokens = Preprocessor.run(source.files().get(0), source, new Sources(CPrograms.files(files)));
        return tokens.stream().map(Token::text).collect(Collectors.joining(" ")).strip();
    }
}
