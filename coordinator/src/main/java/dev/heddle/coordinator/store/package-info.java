/** The SQL store, the only truth about batches. */
package dev.heddle.coordinator.store;
