/** The series that are computed from the store, and so outlast a coordinator. No label holds a user's text. */
package dev.heddle.coordinator.metrics;
