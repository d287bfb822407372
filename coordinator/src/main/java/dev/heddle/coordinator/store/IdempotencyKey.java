package dev.heddle.coordinator.store;

/**
 * A client's name for one submission.
 *
 * @param requestDigest tells a repeated request from another one under the same name
 */
public record IdempotencyKey(String key, String requestDigest) {}
