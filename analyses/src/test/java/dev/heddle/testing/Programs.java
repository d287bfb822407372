package dev.heddle.testing;

import dev.heddle.Analyses;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Options;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.Scenario;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Loads programs for tests. */
public final class Programs {
    /** What most test programs begin with. */
    public static final String PRELUDE = """
            #include <assert.h>
            #include <pthread.h>
            #include <stdlib.h>
            extern int __VERIFIER_nondet_int(void);
            extern _Bool __VERIFIER_nondet_bool(void);
            extern void __VERIFIER_assume(int);
            extern void __VERIFIER_atomic_begin(void);
            extern void __VERIFIER_atomic_end(void);
            """;

    public static final Options SEQUENTIAL =
            new Options(null, false, null, List.of(), null, false, null, MemoryModel.SC);

    private Programs() {}

    /** A C program, after {@link #PRELUDE}; the text's first line is line 1. */
    public static Program ofText(String text) {
        return ofText(text, DataModel.LP64);
    }

    public static Program ofText(String text, DataModel dataModel) {
        return ofText(text, dataModel, Scenario.NONE);
    }

    public static Program ofText(String text, DataModel dataModel, Scenario scenario) {
        Map<String, String> files = Map.of(
                "prelude.h", PRELUDE, "test.c", text + "\n", "unit.c", "#include \"prelude.h\"\n#include \"test.c\"\n");
        return Analyses.load(
                new ProgramSource(List.of("unit.c"), List.of(), List.of(), dataModel, scenario),
                path -> Optional.ofNullable(files.get(path)).map(content -> content.getBytes(StandardCharsets.UTF_8)));
    }

    /** A program among the test resources. */
    public static Program ofResource(String path) {
        return ofResource(path, Scenario.NONE);
    }

    public static Program ofResource(String path, Scenario scenario) {
        return Analyses.load(
                new ProgramSource(List.of(path), List.of(), List.of(), DataModel.LP64, scenario), Programs::resource);
    }

    /** The scenario that these words of a command line give. */
    public static Scenario scenario(List<String> words) {
        Function<String, List<String>> value =
                flag -> words.contains(flag) ? List.of(words.get(words.indexOf(flag) + 1)) : List.of();
        return new Scenario(
                value.apply("--entry"),
                value.apply("--init").stream().findFirst().orElse(null),
                words.contains("--assume-externals"),
                words.contains("--failures"),
                value.apply("--fail-calls"));
    }

    public static Optional<byte[]> resource(String path) {
        try (InputStream bytes = Programs.class.getResourceAsStream("/" + path)) {
            return bytes == null ? Optional.empty() : Optional.of(bytes.readAllBytes());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
