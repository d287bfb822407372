package dev.heddle.coordinator.store;

/**
 * What the scheduler needs of a batch that is not done.
 *
 * @param jobs how many have ended
 * @param openTasks how many have no result
 */
public record OpenBatch(String id, String directory, String filesDigest, boolean cancelled, long jobs, int openTasks) {}
