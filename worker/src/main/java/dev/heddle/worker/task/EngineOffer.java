package dev.heddle.worker.task;

import dev.heddle.Analyses;
import dev.heddle.engine.Property;
import java.util.List;

/** An engine as a user chooses it: its name, and the properties that it decides. */
public record EngineOffer(String name, List<Property> properties) {
    /** The default engine first. */
    public static List<EngineOffer> builtIn() {
        return Analyses.engines().stream()
                .map(engine -> new EngineOffer(
                        engine.name(), engine.properties().stream().sorted().toList()))
                .toList();
    }
}
