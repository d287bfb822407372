/** The coordinator: batches, their store, scheduling, and the HTTP API. */
package dev.heddle.coordinator;
