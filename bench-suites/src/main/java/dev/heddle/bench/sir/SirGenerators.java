package dev.heddle.bench.sir;

import dev.heddle.bench.Generator;
import java.util.List;

/** The generators of this package. */
public final class SirGenerators {
    private SirGenerators() {}

    public static List<Generator> all() {
        return List.of();
    }
}
