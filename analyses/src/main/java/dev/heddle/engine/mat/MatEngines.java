package dev.heddle.engine.mat;

import dev.heddle.engine.Engine;
import java.util.List;

/** The engines of this package. */
public final class MatEngines {
    private MatEngines() {}

    public static List<Engine> all() {
        return List.of(new TokenEngine(), new MatEngine(), new PeepholeEngine());
    }
}
