/**
 * Runs that are steered towards the open race warnings or the failures, through a program's start-up and into its threads. They
 * prove nothing, and all that they find is replayed.
 */
package dev.heddle.engine.auto.steering;
