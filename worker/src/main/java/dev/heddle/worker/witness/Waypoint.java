package dev.heddle.worker.witness;

import dev.heddle.frontend.c.Outline;
import org.jspecify.annotations.Nullable;

/**
 * A place that a thread passes in a YAML witness.
 *
 * @param thread 0 for the main thread, and otherwise the number of its start among those of the witness
 * @param cycles whether it is passed again in each round of an endless run
 * @param constraint what is true there
 */
record Waypoint(
        Type type,
        int thread,
        Outline.Place place,
        boolean cycles,
        @Nullable String constraint) {
    /** The format names them in lower case. */
    enum Type {
        ASSUMPTION,
        FUNCTION_ENTER,
        FUNCTION_RETURN,
        TARGET
    }

    /** Whether it only spares a validator the search for a schedule. */
    boolean isOptional() {
        return type == Type.ASSUMPTION && !cycles;
    }

    /** It only says that the thread enters the statement. */
    static Waypoint entering(int thread, Outline.Place statement, boolean cycles) {
        return new Waypoint(Type.ASSUMPTION, thread, statement, cycles, "1");
    }
}
