package dev.heddle.engine.sir;

import dev.heddle.engine.Engine;
import java.util.List;

/** The engines of this package. */
public final class SirEngines {
    private SirEngines() {}

    public static List<Engine> all() {
        return List.of(new MporEngine(), new SirEngine());
    }
}
