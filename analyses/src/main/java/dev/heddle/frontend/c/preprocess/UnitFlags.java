package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.CStandard;
import dev.heddle.frontend.CompilerFlag;
import dev.heddle.frontend.CompilerFlag.Kind;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The command line of one translation unit. */
final class UnitFlags {
    /**
     * What glibc's headers expect of a compiler. They are also told to declare plain functions, which have models, in place of
     * their macros, inline copies and fortified variants.
     */
    private static final String FOR_MACHINE_LIBRARY = """
            #define __USER_LABEL_PREFIX__
            #define __gnuc_va_list __builtin_va_list
            #define __NO_INLINE__ 1
            #define __NO_CTYPE 1
            #undef _FORTIFY_SOURCE
            """;

    private final String unit;
    private final ProgramSource program;
    private final List<CompilerFlag> flags = new ArrayList<>();

    /** The program's folders are searched before the file's own, and its other flags override the file's. */
    UnitFlags(String unit, ProgramSource program) {
        this.unit = unit;
        this.program = program;
        program.defines().forEach(this::checkDefinition);
        List<CompilerFlag> common = program.compilation().flags();
        program.includeDirs().forEach(folder -> flags.add(new CompilerFlag(Kind.INCLUDE_DIR, folder)));
        common.stream().filter(flag -> flag.kind().namesFolder()).forEach(flags::add);
        // A compiler applies none of the others to a file that is preprocessed already.
        if (!unit.endsWith(".i")) {
            flags.addAll(program.compilation().ownFlags(unit));
            program.defines().forEach(define -> flags.add(new CompilerFlag(Kind.DEFINE, define)));
            common.stream().filter(flag -> !flag.kind().namesFolder()).forEach(flags::add);
        }
    }

    private void checkDefinition(String define) {
        if (define.isEmpty() || !Character.isJavaIdentifierStart(define.charAt(0)) || define.contains("\n")) {
            throw new InputException(unit, 0, "the definition '" + define + "' is not NAME or NAME=VALUE");
        }
    }

    List<String> values(Kind kind) {
        return of(kind).map(CompilerFlag::value).distinct().toList();
    }

    /** The files that are read before the unit's first line. */
    List<CompilerFlag> forcedFiles() {
        return Stream.concat(of(Kind.MACROS_OF), of(Kind.INCLUDE)).toList();
    }

    boolean hasTrigraphs() {
        return standard()
                .filter(standard -> standard.strict() && standard.version() < CStandard.C23)
                .isPresent();
    }

    /** The directives that come before all files. */
    String prelude(boolean machineLibrary) {
        StringBuilder text = new StringBuilder();
        text.append("#define __SIZEOF_POINTER__ ").append(program.dataModel().wordBits() / 8);
        text.append("\n#include <heddle/predefined.h>\n");
        standard().ifPresent(standard -> text.append(macrosOf(standard)));
        last(Kind.OPTIMIZE).filter(level -> !level.matches("0+")).ifPresent(level -> {
            text.append("#define __OPTIMIZE__ 1\n");
            text.append(level.matches("[sz]") ? "#define __OPTIMIZE_SIZE__ 1\n" : "");
        });
        for (CompilerFlag flag : flags) {
            if (flag.kind() == Kind.DEFINE) {
                String[] parts = flag.value().split("=", 2);
                // The comment keeps a backslash at the value's end from joining two lines.
                text.append("#define " + parts[0] + " " + (parts.length == 1 ? "1" : parts[1]) + " /**/\n");
            } else if (flag.kind() == Kind.UNDEFINE) {
                text.append("#undef ").append(flag.value()).append('\n');
            }
        }
        return text + (machineLibrary ? FOR_MACHINE_LIBRARY : "");
    }

    private static String macrosOf(CStandard standard) {
        return "#undef __STDC_VERSION__\n"
                + (standard.version() == 0 ? "" : "#define __STDC_VERSION__ " + standard.version() + "L\n")
                + (standard.strict() ? "#define __STRICT_ANSI__ 1\n" : "")
                + (standard.version() >= CStandard.C23 ? "#include <stdbool.h>\n" : "");
    }

    private Optional<CStandard> standard() {
        return last(Kind.STANDARD).map(CStandard::named);
    }

    private Optional<String> last(Kind kind) {
        return of(kind).map(CompilerFlag::value).reduce((earlier, later) -> later);
    }

    private Stream<CompilerFlag> of(Kind kind) {
        return flags.stream().filter(flag -> flag.kind() == kind);
    }
}
