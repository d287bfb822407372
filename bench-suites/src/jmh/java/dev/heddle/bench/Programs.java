package dev.heddle.bench;

import dev.heddle.Analyses;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Inputs of the benchmarks. */
public final class Programs {
    private Programs() {}

    public static Deadline deadline() {
        return Deadline.after(Duration.ofMinutes(1));
    }

    public static Program ofC(String text) {
        return load(Map.of("program.c", text.getBytes(StandardCharsets.UTF_8)));
    }

    static Program load(Map<String, byte[]> files) {
        return Analyses.load(
                new ProgramSource(List.copyOf(files.keySet()), List.of(), List.of(), DataModel.LP64),
                name -> Optional.ofNullable(files.get(name)));
    }

    /** A generator's program, with its first parameter given and the others at their defaults. */
    public static String generated(String generator, int size) {
        Generator family = Generators.all().stream()
                .filter(known -> known.name().equals(generator))
                .findFirst()
                .orElseThrow();
        return family.program(Stream.concat(
                        Stream.of(size), family.parameters().stream().skip(1).map(Generator.Parameter::byDefault))
                .toList());
    }
}
