/** Counterexamples in SV-COMP's exchange format. */
package dev.heddle.worker.witness;
