package dev.heddle.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerFlagsTest {
    private static List<String> words(String line) {
        return List.of(line.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            -Wall -Wno-x -g3 -fPIC -pipe -MD -MF a.d -o a.o -c -lm -L lib -O2 => -O2
            -Ia/../b -I c -isystemd -include e.h -D X=1 -UY                   => -I b -I c -isystem d -include e.h -DX=1 -UY
            -Wp,-U_FORTIFY_SOURCE,-DA=2 -Xclang -include -Xclang p.h          => -U_FORTIFY_SOURCE -DA=2 -include p.h
            -pthread -ansi --std=gnu11 -O -Ofast                              => -D_REENTRANT -std=c90 -std=gnu11 -O1 -O3 -D__FAST_MATH__
            -m32 -mtune=generic -mfpmath=sse -mno-red-zone -Wl,-z,now         => -m32
            -target i686-pc-linux-gnu -fsigned-char -finput-charset=UTF-8     => -m32
            """)
    void keepsWhatChangesTheProgram(String given, String kept) {
        CompilerFlags parsed = CompilerFlags.parse(words(given));

        assertThat(CompilerFlags.words(parsed.flags())).isEqualTo(words(kept));
        assertThat(parsed.operands()).isEmpty();
        assertThat(parsed.notes()).isEmpty();
        assertThat(CompilerFlags.only(words(kept))).isEqualTo(parsed.flags());
    }

    @Test
    void saysWhichMacrosItDoesNotDefine() {
        assertThat(CompilerFlags.parse(words("-march=native -msse4.2 -fsanitize=thread -m64"))
                        .notes())
                .singleElement()
                .asString()
                .contains("for -march=native -msse4.2 -fsanitize=thread are not");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            -funsigned-char           => -funsigned-char changes the meaning
            -fshort-enums             => -fshort-enums changes the meaning
            -fpack-struct=2           => -fpack-struct=2 changes the meaning
            -mx32                     => -mx32 changes the meaning
            -Wl,-O1,--wrap=malloc     => --wrap=malloc changes the meaning
            -Xlinker --wrap=f         => --wrap=f changes the meaning
            --target=aarch64-linux    => compiled for aarch64-linux
            -std=c++17                => is not a standard of C
            -isystem                  => -isystem needs a value
            -D1=2                     => is not a macro definition
            -Ofoo                     => is not a value for the compiler flag -O
            -json                     => -json is neither an option nor a compiler flag
            -O2 a.c                   => is not a compiler flag
            """)
    void refuses(String given, String message) {
        assertThatThrownBy(() -> CompilerFlags.only(words(given)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
