package dev.heddle.worker.task;

import org.jspecify.annotations.Nullable;

/** A job that holds a slot. Its span ends now. */
public record RunningJob(int job, @Nullable Integer parent, String kind, String label, JobSpan span) {}
