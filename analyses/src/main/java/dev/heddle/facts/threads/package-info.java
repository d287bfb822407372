/** Which threads may run in parallel, by their starts and joins, in loops too. */
package dev.heddle.facts.threads;
