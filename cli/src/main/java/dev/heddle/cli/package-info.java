/** The commands, which wire the other modules together. */
package dev.heddle.cli;
