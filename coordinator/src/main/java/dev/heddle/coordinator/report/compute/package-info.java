/** Turns stored results, and the papers' definitions in {@code papers/}, into a report. */
package dev.heddle.coordinator.report.compute;
