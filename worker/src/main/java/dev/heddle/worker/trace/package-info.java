/** Traces outside the analysis core: their JSON, those of earlier releases, and the marks of their violations. */
package dev.heddle.worker.trace;
