package dev.heddle.engine;

import java.util.Objects;

/**
 * A task without its program and limits.
 *
 * @param errorCallsOnly under {@code assertion}, whether only a call of {@code reach_error} counts, as in SV-COMP
 * @param fromTaskFile whether an SV-COMP task file poses it, whose rules say that memory is sequentially consistent
 */
public record Query(Property property, boolean errorCallsOnly, String engine, Options options, boolean fromTaskFile) {
    public Query(Property property, boolean errorCallsOnly, String engine, Options options) {
        this(property, errorCallsOnly, engine, options, false);
    }

    public MemoryModel memoryModel() {
        return Objects.requireNonNullElse(options.memoryModel(), fromTaskFile ? MemoryModel.SC : MemoryModel.RC11);
    }
}
