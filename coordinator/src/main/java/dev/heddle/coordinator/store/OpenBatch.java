package dev.heddle.coordinator.store;

/** What the scheduler needs of a batch that is not done. */
public record OpenBatch(String id, String directory, String filesDigest, boolean cancelled, long jobs) {}
