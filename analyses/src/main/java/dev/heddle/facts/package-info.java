/**
 * Sound static facts about a program, for any number of threads and loop rounds. They assume that no run has
 * undefined behaviour.
 */
package dev.heddle.facts;
