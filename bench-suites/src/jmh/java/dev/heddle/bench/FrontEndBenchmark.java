package dev.heddle.bench;

import dev.heddle.model.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** From a program's bytes to its model. The files are those of the papers' suites. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class FrontEndBenchmark {
    private static final Path JAVA = Path.of("papers/pa/SearchTree.java");

    private final String generated = Programs.generated("locks", 64);
    private String library;
    private Map<String, byte[]> source;
    private final Map<String, byte[]> classes = new TreeMap<>();

    @Setup
    public void read() throws IOException {
        library = Files.readString(Path.of("papers/sir/ctrace.c"));
        source = Map.of(JAVA.getFileName().toString(), Files.readAllBytes(JAVA));
        Path folder = Files.createTempDirectory("heddle-jmh-");
        if (ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-g", "-proc:none", "-d", folder.toString(), JAVA.toString())
                != 0) {
            throw new IOException(JAVA + " does not compile");
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                classes.put(file.getFileName().toString(), Files.readAllBytes(file));
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    /** A short program, for which the headers are most of the work. */
    @Benchmark
    public Program cShort() {
        return Programs.ofC(library);
    }

    @Benchmark
    public Program cWith64Threads() {
        return Programs.ofC(generated);
    }

    @Benchmark
    public Program javaClasses() {
        return Programs.load(classes);
    }

    /** With the compiler. */
    @Benchmark
    public Program javaSource() {
        return Programs.load(source);
    }
}
