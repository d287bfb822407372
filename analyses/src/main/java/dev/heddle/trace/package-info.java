/** The interpreter, which defines what a program means, and the replay of schedules into counterexamples. */
package dev.heddle.trace;
