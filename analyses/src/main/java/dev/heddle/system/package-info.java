/**
 * A program as a transition system with loops: a fixed set of threads, each a graph of guarded commands over
 * mathematical integers. {@link dev.heddle.system.expansion.SystemBuilder} makes one.
 */
package dev.heddle.system;
