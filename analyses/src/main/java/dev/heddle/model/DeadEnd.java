package dev.heddle.model;

import org.jspecify.annotations.Nullable;

/**
 * Why a run cannot be followed further.
 *
 * @param undefined the kind of undefined behaviour, or null for a construct that is not modelled
 * @param isContained whether it is known to start no thread, and the program has all the code that can run after it
 */
public record DeadEnd(@Nullable Undefined undefined, String what, Sequel sequel, boolean isContained) {
    /** What the statements after a dead end stand for. No engine runs them: only the static facts read on. */
    public enum Sequel {
        NONE,
        /** What probably happens, so that the race warnings go on. No proof rests on it. */
        GUESS,
        /** All that can happen, and more. A proof from the static facts can rest on it. */
        SUMMARY
    }

    public DeadEnd(@Nullable Undefined undefined, String what, Sequel sequel) {
        this(undefined, what, sequel, false);
    }

    public static DeadEnd notModelled(String construct) {
        return new DeadEnd(null, construct, Sequel.NONE);
    }

    public static DeadEnd guessed(String construct) {
        return new DeadEnd(null, construct, Sequel.GUESS);
    }

    public static DeadEnd summarized(String construct) {
        return new DeadEnd(null, construct, Sequel.SUMMARY);
    }

    public DeadEnd contained() {
        return new DeadEnd(undefined, what, sequel, true);
    }

    public boolean isUndefined() {
        return undefined != null;
    }

    public String text() {
        return isUndefined() ? "undefined behaviour: " + what : what;
    }
}
