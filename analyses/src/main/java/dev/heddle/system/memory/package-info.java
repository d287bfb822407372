/** The objects of a transition system: their addresses, and the variables that hold their contents. */
package dev.heddle.system.memory;
