package dev.heddle.bench.mat;

import dev.heddle.bench.Generator;
import java.util.List;

/** The two families of programs that give the counts of Table 1 in the paper on mutually atomic transactions. */
public final class MatGenerators {
    private MatGenerators() {}

    public static List<Generator> all() {
        return List.of(new CrossedCopies(), new LastWriter());
    }
}
