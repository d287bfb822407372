/** The searches of {@code auto}: of all states, by random runs, and by one plain run. */
package dev.heddle.engine.auto.search;
