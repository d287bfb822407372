package dev.heddle.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.ImmutableMap;
import dev.heddle.engine.Property;
import dev.heddle.model.DataModel;
import dev.heddle.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compiles many programs into one executable, which runs each in a process of its own. */
enum Gcc {
    LP64(DataModel.LP64, "-fsanitize=undefined,float-cast-overflow", "-fsanitize-undefined-trap-on-error"),
    ILP32(
            DataModel.ILP32,
            "-m32",
            "-msse2",
            "-mfpmath=sse",
            "-fsanitize=undefined,float-cast-overflow",
            "-fsanitize-undefined-trap-on-error"),
    PLAIN(DataModel.LP64),
    THREAD_SANITIZER(DataModel.LP64, "-fsanitize=thread"),
    ADDRESS_SANITIZER(
            DataModel.LP64, "-fsanitize=address,signed-integer-overflow,shift-base", "-fno-sanitize-recover=all");

    private static final int SIGABRT = 6;

    /** What a real run showed: the observed values in their order, and the property that a sanitizer found violated. */
    record Run(List<Long> values, Optional<Property> violated) {}

    private static final Map<String, Property> REPORTS = ImmutableMap.of(
            "WARNING: ThreadSanitizer: data race",
            Property.RACE,
            "ERROR: AddressSanitizer",
            Property.MEMORY,
            ": runtime error: ",
            Property.OVERFLOW);

    private record Finished(int status, String output) {}

    final DataModel dataModel;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> flags;

    Gcc(DataModel dataModel, String... flags) {
        this.dataModel = dataModel;
        this.flags = List.of(flags);
    }

    boolean works(Path folder) throws InterruptedException {
        try {
            return compile(List.of(), folder).status() == 0 && start(folder).status() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    /** Skips the test, and says so, if the tool is missing. In CI, which installs everything, it fails instead. */
    void require(Path folder, String tool) throws InterruptedException {
        boolean present = works(folder);
        if (!present) {
            assertThat(System.getenv("CI"))
                    .as(tool + " is missing or does not work")
                    .isNull();
            System.out.println("Skipped: a test that needs " + tool + ", which is not installed.");
        }
        assumeTrue(present, tool + " is not installed");
    }

    /** What a whole program prints. */
    String outputOf(String source, Path folder) throws IOException, InterruptedException {
        Finished compiler = compile(source, folder);
        assertThat(compiler.status()).as(compiler.output()).isZero();
        return start(folder).output();
    }

    List<Run> run(List<GeneratedProgram> programs, Path folder) throws IOException, InterruptedException {
        Finished compiler = compile(programs, folder);
        assertThat(compiler.status()).as(compiler.output()).isZero();
        String[] reports = start(folder).output().split("\n#program\n", -1);
        assertThat(reports).hasSize(programs.size() + 1);
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < programs.size(); i++) {
            runs.add(read(reports[i + 1], programs.get(i)));
        }
        return runs;
    }

    private static Run read(String report, GeneratedProgram program) {
        Optional<Property> violated =
                REPORTS.keySet().stream().filter(report::contains).findFirst().map(REPORTS::get);
        List<Long> signals = numbersAfter("#signal ", report);
        if (violated.isEmpty()
                && !(signals.equals(List.of((long) SIGABRT)) && program.text().contains("abort()"))) {
            assertThat(signals)
                    .as(
                            "the signal that ended a program of %s, which is a fault of the template:%n%s",
                            program.template(), program.text())
                    .isEmpty();
        }
        return new Run(numbersAfter("#value ", report), violated);
    }

    private static List<Long> numbersAfter(String label, String report) {
        return report.lines()
                .filter(line -> line.startsWith(label))
                .map(line -> Long.parseLong(line.substring(label.length())))
                .toList();
    }

    private Finished compile(List<GeneratedProgram> programs, Path folder) throws IOException, InterruptedException {
        StringBuilder source = new StringBuilder(
                new String(Programs.resource("differential/driver.c").orElseThrow(), UTF_8));
        StringBuilder table = new StringBuilder("int (*const programs[])(void) = {");
        for (int i = 0; i < programs.size(); i++) {
            source.append(programs.get(i).forGcc("p" + i + "_"));
            table.append("p").append(i).append("_main, ");
        }
        return compile(source.append(table).append("0};\n").toString(), folder);
    }

    private Finished compile(String source, Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("programs.c"), source);
        // Without builtins, every call reaches glibc.
        List<String> command = new ArrayList<>(List.of("gcc", "-O0", "-w", "-pipe", "-fno-builtin", "-pthread"));
        command.addAll(flags);
        command.addAll(List.of("programs.c", "-o", "programs", "-lm", "-latomic"));
        return finish(new ProcessBuilder(command), folder);
    }

    private static Finished start(Path folder) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(folder.resolve("programs").toString());
        command.environment().put("TSAN_OPTIONS", "symbolize=0 atexit_sleep_ms=0 report_thread_leaks=0");
        command.environment()
                .put("ASAN_OPTIONS", "symbolize=0 detect_leaks=0 detect_stack_use_after_return=1 print_legend=0");
        return finish(command, folder);
    }

    private static Finished finish(ProcessBuilder command, Path folder) throws IOException, InterruptedException {
        Process process =
                command.directory(folder.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        return new Finished(process.waitFor(), output);
    }
}
