package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    /** In the sources, {@code ;;} ends a line. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ``                                             => a.c: the program defines no function main
            int main() {;; int x = 1;; return x; }         => a.c:2: expected ';' before 'return'
            int main() {;; if (1) {;; }                    => a.c:1: '{' is never closed
            int main() {;; return y; }                     => a.c:2: 'y' is not declared
            int main() {;; pthread_t t; }                  => a.c:2: unknown type name 'pthread_t'
            int main() { return 1 +;; }                    => a.c:2: expected an expression before '}'
            ;;#include "nope.h"                            => a.c:2: cannot find the include "nope.h"
            `#include <../CFrontEnd.class>`                => a.c:1: cannot find the include
            `#error stop here`                             => a.c:1: #error stop here
            ;;#if 1                                        => a.c:2: #if has no #endif
            `#endif`                                       => a.c:1: #endif has no #if
            `#inclde <stdio.h>`                            => a.c:1: unknown directive 'inclde'
            `#define F(a) a;;F(1, 2)`                      => a.c:2: the macro F takes 1 arguments, not 2
            ;;/* open                                      => a.c:2: the comment is never closed
            char *s = "open;                               => a.c:1: the closing quote is missing
            int x = 1 @ 2;                                 => a.c:1: stray '@'
            int x = 09;                                    => a.c:1: '09' is not a valid integer
            struct s { int a; } v; int x = v.b;            => a.c:1: struct s has no member named 'b'
            struct s { int a; } v; int x = v + 1;          => a.c:1: '+' cannot be applied to struct s and int
            struct s v;                                    => a.c:1: 'v' has type struct s, whose size is not known
            int f(int); int x = f(1, 2);                   => a.c:1: 'f' takes 1 arguments, not 2
            int main() { int x; *x; }                      => a.c:1: 'x' has type int and is not a pointer
            int main() { 1 = 2; }                          => a.c:1: '1' cannot be assigned to
            int main() {;; goto out; }                     => a.c:2: the label 'out' is not defined
            int main() { break; }                          => a.c:1: 'break' is not inside a loop or switch
            int main() { switch (1) { case 1: case 1:; } } => a.c:1: the switch has two cases for one value
            int f() {};;int f() {}                         => a.c:2: 'f' is already defined at a.c:1
            int x; ;;char x;                               => a.c:2: 'x' is declared as char here, but as int at a.c:1
            _Static_assert(sizeof(int) == 2, "small");     => a.c:1: the static assertion fails: small
            int a[-1];                                     => a.c:1: the length of the array is negative
            `#include "a.c"`                               => a.c:1: includes are nested deeper than the limit
            int a[1LL << 60];                              => a.c:1: the array is larger than the limit
            int a[] = {[0 ... 99999999] = 1};              => a.c:1: the initializer has more values than the limit
            """)
    void namesFileLineAndCause(String source, String message) {
        assertRefused(source.replace(";;", "\n"), message);
    }

    @Test
    void nestingAndExpansionHaveLimits() {
        assertRefused("int x = " + "(".repeat(100_000), "a.c:1: the code is nested deeper than the limit");
        assertRefused("int main() " + "{".repeat(100_000), "a.c:1: the code is nested deeper than the limit");
        assertRefused(
                "#define D(x) x x x x x x x x\n" + "D(".repeat(20) + "1" + ")".repeat(20),
                "a.c:2: a macro expands to more than the limit");
    }

    @Test
    void longChainsWithinTheLimitsLoad() {
        Program program = CPrograms.load("int g; int main() { int x = g; " + "if (x == 1) g = 1; else ".repeat(3000)
                + "return x" + " + x".repeat(20_000) + "; }");
        assertThat(CPrograms.statements(program, Instruction.Store.class)).hasSize(3000);
    }

    @Test
    void aMissingFileAndASecondDefinitionAreNamed() {
        SourceFiles files = CPrograms.files(Map.of("a.c", "int main() {}", "b.c", "\nint main() {}"));
        assertThatThrownBy(() -> CFrontEnd.load(CPrograms.source(DataModel.LP64, "a.c", "b.c"), files))
                .hasMessage("b.c:2: 'main' is already defined at a.c:1");
        assertThatThrownBy(() -> CFrontEnd.load(CPrograms.source(DataModel.LP64, "c.c"), files))
                .hasMessage("c.c: the file does not exist or cannot be read");
    }

    @Test
    void binaryJunkIsRefused() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            byte[] junk = new byte[200];
            random.nextBytes(junk);
            assertThatThrownBy(() -> CFrontEnd.load(CPrograms.source(DataModel.LP64, "a.c"), path -> Optional.of(junk)))
                    .isInstanceOf(InputException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "ISO-8859-1"})
    void encodingsAndLineEndsDoNotMatter(String charset) {
        String name = "mes données/é.c";
        String clean = "/* café */\n#define ONE \\\n 1\nchar *s = \"é\";\nint main(void) {\n return s[ONE]; }\n";
        ProgramSource source = CPrograms.source(DataModel.LP64, name);
        byte[] saved = ((charset.equals("UTF-8") ? "\uFEFF" : "") + clean.replace("\n", "\r\n"))
                .getBytes(Charset.forName(charset));
        assertThat(CFrontEnd.load(source, path -> Optional.of(saved)))
                .isEqualTo(CFrontEnd.load(source, CPrograms.files(Map.of(name, clean))));
    }

    private static void assertRefused(String source, String message) {
        assertThatThrownBy(() -> CPrograms.load(source))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}
