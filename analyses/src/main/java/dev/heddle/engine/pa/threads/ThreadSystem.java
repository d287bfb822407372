package dev.heddle.engine.pa.threads;

import dev.heddle.engine.pa.decide.Pushdown;
import dev.heddle.model.Position;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.trace.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thread's pushdown system, and where its rules come from. */
public record ThreadSystem(Pushdown pushdown, List<Origin> origins) {
    /**
     * A place in a routine.
     *
     * @param event what the rule does, or null if a reader need not see it
     */
    public record Origin(
            Routine routine, Position position, @Nullable Event event) {}
}
