/** The HTTP API, whose routes and parameters come from {@code openapi.yaml}. */
package dev.heddle.coordinator.http;
