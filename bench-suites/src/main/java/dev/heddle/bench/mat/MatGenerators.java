package dev.heddle.bench.mat;

import dev.heddle.bench.Generator;
import java.util.List;

/** The generators of this package. */
public final class MatGenerators {
    private MatGenerators() {}

    public static List<Generator> all() {
        return List.of();
    }
}
