package dev.heddle.coordinator.batch;

/**
 * A stored log or output file, without its content.
 *
 * @param job the job's number within its task
 * @param bytes the size of the whole, before it was cut
 * @param omittedBytes how much of its middle was not kept
 */
public record LogEntry(int job, String name, long bytes, long omittedBytes) {}
