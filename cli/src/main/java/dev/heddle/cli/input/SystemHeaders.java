package dev.heddle.cli.input;

import dev.heddle.frontend.CompilerFlag;
import dev.heddle.frontend.SourceFiles;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where this machine keeps its C headers. No compiler is run, so none has to be installed. */
public final class SystemHeaders {
    /** Debian's headers for x86-64 serve i386 too. */
    private static final List<String> USUAL = List.of(
            "/usr/local/include", "/usr/include/x86_64-linux-gnu", "/usr/include/i386-linux-gnu", "/usr/include");

    private static final String GCC = "/usr/lib/gcc";

    private SystemHeaders() {}

    /** An {@code -idirafter} for each folder that exists, the newest GCC's own last. */
    public static List<CompilerFlag> flags(SourceFiles files) {
        Stream<String> gcc = files.list(GCC).stream()
                .filter(target -> target.matches("(x86_64|i[3-6]86)-.*linux.*"))
                .flatMap(target -> files.list(GCC + "/" + target).stream()
                        .map(version -> GCC + "/" + target + "/" + version + "/include"))
                .filter(folder -> files.list(folder).contains("stddef.h"))
                .max(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .stream();
        return Stream.concat(USUAL.stream().filter(folder -> !files.list(folder).isEmpty()), gcc)
                .map(folder -> new CompilerFlag(CompilerFlag.Kind.LAST_DIR, folder))
                .toList();
    }
}
