package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import org.jspecify.annotations.Nullable;

/**
 * The next step in confirming a comparison.
 *
 * @param batch runs inconclusive tasks again; absent if further runs can decide none
 */
public record Confirmation(@Nullable BatchStatus batch) {}
