package dev.heddle.model;

import org.jspecify.annotations.Nullable;

/**
 * Why a run cannot be followed further.
 *
 * @param undefined the kind of undefined behaviour, or null for a construct that is not modelled
 */
public record DeadEnd(@Nullable Undefined undefined, String what) {
    public static DeadEnd notModelled(String construct) {
        return new DeadEnd(null, construct);
    }

    public boolean isUndefined() {
        return undefined != null;
    }

    public String text() {
        return isUndefined() ? "undefined behaviour: " + what : what;
    }
}
