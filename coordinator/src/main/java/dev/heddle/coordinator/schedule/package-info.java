/** Hands the store's open tasks to workers as jobs, and writes back what they report. */
package dev.heddle.coordinator.schedule;
