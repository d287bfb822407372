/**
 * A machine that changes one state in place and can take its changes back. The interpreter in {@code trace} defines what a
 * program means: it replays every violation, and tests hold the machine to it step by step.
 */
package dev.heddle.engine.auto.machine;
