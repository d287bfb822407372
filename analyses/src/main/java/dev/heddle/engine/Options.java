package dev.heddle.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user can set about an engine.
 *
 * @param unroll the one bound on loop rounds and recursion that a bounded engine tries; without it, it deepens
 * @param firstRace whether a race task ends at its first confirmed warning and leaves the others unknown
 * @param contextBound how often each thread can be given control, for the token-passing engines
 * @param atomic methods or functions that are units of work, besides the default ones
 * @param automaton the YAML text of a phase automaton to check in place of the built-in patterns
 * @param export whether the result carries the engine's graphs and clauses as files
 */
public record Options(
        @Nullable Integer unroll,
        boolean firstRace,
        @Nullable Integer contextBound,
        List<String> atomic,
        @Nullable String automaton,
        boolean export) {
    public static final Options DEFAULT = new Options(null, false);

    public Options {
        atomic = List.copyOf(atomic);
    }

    public Options(@Nullable Integer unroll, boolean firstRace) {
        this(unroll, firstRace, null, List.of(), null, false);
    }
}
