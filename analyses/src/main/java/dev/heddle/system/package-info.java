/**
 * A program as a transition system with loops: a fixed set of threads, each a graph of guarded commands over
 * mathematical integers. Start at {@link dev.heddle.system.TransitionSystem}.
 */
package dev.heddle.system;
