/** Atomicity by phase automata: a task becomes one query for each pattern and choice of locations. */
package dev.heddle.engine.pa;
