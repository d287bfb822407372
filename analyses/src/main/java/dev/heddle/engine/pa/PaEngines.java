package dev.heddle.engine.pa;

import dev.heddle.engine.Engine;
import java.util.List;

/** The engines of this package. */
public final class PaEngines {
    private PaEngines() {}

    public static List<Engine> all() {
        return List.of();
    }
}
