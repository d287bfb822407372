/** Compares two batches or two JMH runs, and follows a task through batches. */
package dev.heddle.coordinator.compare;
