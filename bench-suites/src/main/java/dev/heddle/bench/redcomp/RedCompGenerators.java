package dev.heddle.bench.redcomp;

import dev.heddle.bench.Generator;
import java.util.List;

/** The generators of this package. */
public final class RedCompGenerators {
    private RedCompGenerators() {}

    public static List<Generator> all() {
        return List.of();
    }
}
