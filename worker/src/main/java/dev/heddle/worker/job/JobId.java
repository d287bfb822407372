package dev.heddle.worker.job;

/** A job's place: its batch, its task's number there, and its own number in that task. */
public record JobId(String batch, int task, int job) {}
