/** Intervals and difference-bound matrices, on which the simplifiers and all abstract domains are built. */
package dev.heddle.numeric;
