package dev.heddle.worker.job;

/** A job's end as its slot saw it. */
public record JobReport(Answer answer, Usage usage) {}
