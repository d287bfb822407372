package dev.heddle.coordinator.batch;

import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses batches. What is absent fits any.
 *
 * @param name a part of the name, in its case
 */
public record BatchFilter(
        BatchStatus.@Nullable State state,
        @Nullable String name,
        @Nullable String label,
        @Nullable String commit,
        @Nullable String rerunOf)
        implements Predicate<BatchStatus> {
    public static final BatchFilter ALL = new BatchFilter(null, null, null, null, null);

    @Override
    public boolean test(BatchStatus batch) {
        return (state == null || state == batch.state())
                && (name == null || Objects.requireNonNullElse(batch.name(), "").contains(name))
                && (label == null || label.equals(batch.label()))
                && (commit == null || commit.equals(batch.commit()))
                && (rerunOf == null || rerunOf.equals(batch.rerunOf()));
    }
}
