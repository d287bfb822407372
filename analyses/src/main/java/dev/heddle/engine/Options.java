package dev.heddle.engine;

import org.jspecify.annotations.Nullable;

/**
 * What a user can set about an engine.
 *
 * @param unroll the one bound on loop rounds and recursion that a bounded engine tries; without it, it deepens
 * @param firstRace whether a race task ends at its first confirmed warning and leaves the others unknown
 */
public record Options(@Nullable Integer unroll, boolean firstRace) {
    public static final Options DEFAULT = new Options(null, false);
}
