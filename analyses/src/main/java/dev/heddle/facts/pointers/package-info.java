/** The points-to analysis, the contexts and threads that it finds, and data flow over them. */
package dev.heddle.facts.pointers;
