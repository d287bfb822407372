/** Batches as users submit and see them. */
package dev.heddle.coordinator.batch;
