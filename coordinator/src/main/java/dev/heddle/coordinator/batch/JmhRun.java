package dev.heddle.coordinator.batch;

import org.jspecify.annotations.Nullable;

/**
 * A stored result file of JMH.
 *
 * @param createdAt when it was stored, in ISO 8601
 */
public record JmhRun(
        String id, @Nullable String label, @Nullable String commit, int benchmarks, String createdAt) {
    /** No batch's id starts with it. */
    public static final String ID_PREFIX = "jmh-";

    public static boolean isId(String id) {
        return id.startsWith(ID_PREFIX);
    }
}
