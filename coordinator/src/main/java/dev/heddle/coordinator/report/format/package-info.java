/** Writes a report, or a batch's results, in the formats that people and other tools read. */
package dev.heddle.coordinator.report.format;
