/** All that a causal proof rests on: the safety problem, the tableau, its checker, and their decision procedure. */
package dev.heddle.engine.causal.proof;
