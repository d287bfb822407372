/** Proofs by one run that stands for all schedules. */
package dev.heddle.engine.auto.singlerun;
