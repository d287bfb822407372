package dev.heddle.coordinator.batch;

import org.jspecify.annotations.Nullable;

/**
 * Where measurements come from, in their submitter's words.
 *
 * @param commit the version of whatever was measured; Heddle does not interpret it
 * @param rerunOf the batch that this one repeats
 */
public record Provenance(
        @Nullable String label,
        @Nullable String commit,
        @Nullable String rerunOf) {
    public static final Provenance NONE = new Provenance(null, null, null);
    private static final int MAX_LENGTH = 200;

    /** Throws {@link IllegalArgumentException} for a value that is not one short line. */
    public Provenance {
        check(label, commit, rerunOf);
    }

    /** Throws as the constructor does. */
    public static void check(@Nullable String label, @Nullable String commit, @Nullable String rerunOf) {
        check("label", label);
        check("commit", commit);
        check("rerunOf", rerunOf);
    }

    private static void check(String field, @Nullable String text) {
        if (text != null
                && (text.isBlank() || text.length() > MAX_LENGTH || text.chars().anyMatch(Character::isISOControl))) {
            throw new IllegalArgumentException("a " + field + " is one line of 1 to " + MAX_LENGTH + " characters");
        }
    }
}
