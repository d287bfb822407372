package dev.heddle.engine;

/**
 * A task without its program and limits.
 *
 * @param errorCallsOnly under {@code assertion}, whether only a call of {@code reach_error} counts, as in SV-COMP
 */
public record Query(Property property, boolean errorCallsOnly, String engine, Options options) {}
