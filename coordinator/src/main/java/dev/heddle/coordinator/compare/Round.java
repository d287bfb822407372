package dev.heddle.coordinator.compare;

/**
 * The runs of a batch that have one number among their tasks' repetitions, and so ran at about the same time.
 *
 * @param confirming whether the batch was run to confirm a comparison
 */
record Round(String batch, int number, boolean confirming) {}
