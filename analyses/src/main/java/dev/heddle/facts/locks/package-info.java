/** Which locks are sure to be held: those with a name, and those that follow from the accessed address. */
package dev.heddle.facts.locks;
