package dev.heddle.engine.pa;

import dev.heddle.engine.Engine;
import dev.heddle.engine.pa.decide.ExplicitDecider;
import dev.heddle.engine.pa.decide.PrefixDecider;
import java.util.List;

/** The engines of this package. */
public final class PaEngines {
    private PaEngines() {}

    public static List<Engine> all() {
        return List.of(
                new AtomicityEngine(),
                new AtomicityEngine("pa-explicit", new ExplicitDecider()),
                new AtomicityEngine("cpds", new PrefixDecider()));
    }
}
