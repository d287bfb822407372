/** Results in SV-COMP's exchange formats. */
package dev.heddle.worker.witness;
