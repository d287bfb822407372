package dev.heddle.worker.task;

import dev.heddle.worker.job.InputError;

/** A request whose input was found to be bad before anything ran. */
public record RejectedTask(String name, InputError error) implements PlannedTask {}
