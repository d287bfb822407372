package dev.heddle.engine.causal;

import dev.heddle.engine.Engine;
import java.util.List;

/** The engines of this package. */
public final class CausalEngines {
    private CausalEngines() {}

    public static List<Engine> all() {
        return List.of(new CausalEngine(SafetyCheck.Strategy.DEFAULT));
    }
}
