package dev.heddle.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.model.DataModel;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes, alignments and offsets; the expected values are GCC's. */
class LayoutTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            struct { char a; long long b; char z; }                                      | 16 4 12 | 24 8 16
            struct { char a; long double b; char z; }                                    | 20 4 16 | 48 16 32
            struct { char a; void *b; short z; }                                         | 12 4 8  | 24 8 16
            struct { char a; _Atomic long long z; }                                      | 16 8 8  | 16 8 8
            union { char a[5]; int z; }                                                  | 8 4 0   | 8 4 0
            struct { char a; struct { short b; long z; }; }                              | 12 4 8  | 24 8 16
            struct { char a; long z[]; }                                                 | 4 4 4   | 8 8 8
            struct { char a; int b : 25; char z; }                                       | 12 4 8  | 12 4 8
            struct { char a; int b : 8; char z; }                                        | 4 4 2   | 4 4 2
            struct { char a; int : 0; char z; }                                          | 5 1 4   | 5 1 4
            struct { char a; long long b : 60; char z; }                                 | 16 4 12 | 24 8 16
            struct __attribute__((packed)) { char a; int b : 25; long z; }               | 9 1 5   | 13 1 5
            struct { char a; int z __attribute__((packed)); }                            | 5 1 1   | 5 1 1
            struct { char a; _Alignas(16) char z; }                                      | 32 16 16 | 32 16 16
            struct { char z; } __attribute__((aligned(8)))                               | 8 8 0   | 8 8 0
            _Pragma("pack(push, 2)") struct { char a; long z; } _Pragma("pack(pop)")     | 6 2 2   | 10 2 2
            _Pragma("pack(push, 2)") _Pragma("pack(pop)") struct { char a; long z; }     | 8 4 4   | 16 8 8
            """)
    void sizeAlignmentAndOffsetOfZ(String type, String ilp32, String lp64) {
        assertThat(measure(type, DataModel.ILP32)).isEqualTo(ilp32);
        assertThat(measure(type, DataModel.LP64)).isEqualTo(lp64);
    }

    private static String measure(String type, DataModel model) {
        Program program = CPrograms.load(
                "typedef " + type
                        + " T; int g; int main(void) { g = sizeof(T); g = _Alignof(T); g = (long)&((T *)0)->z; }",
                model);
        return CPrograms.statements(program, Instruction.Store.class).stream()
                .map(store -> Long.toString(((Constant) ((Instruction.Store) store.instruction()).value()).value()))
                .collect(Collectors.joining(" "));
    }
}
