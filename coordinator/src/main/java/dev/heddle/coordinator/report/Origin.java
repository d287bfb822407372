package dev.heddle.coordinator.report;

/** Whose figures they are: this batch's, or a paper's. */
public enum Origin {
    MEASURED,
    PUBLISHED
}
