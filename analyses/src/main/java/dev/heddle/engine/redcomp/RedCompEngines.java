package dev.heddle.engine.redcomp;

import dev.heddle.engine.Engine;
import java.util.List;

/** The engines of this package. */
public final class RedCompEngines {
    private RedCompEngines() {}

    public static List<Engine> all() {
        return List.of(new RedCompEngine(false), new RedCompEngine(true));
    }
}
