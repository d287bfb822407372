/** Which objects only one thread can reach at a time. */
package dev.heddle.facts.ownership;
