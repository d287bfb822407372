/** Bounded model checking under a scheduler constraint, after Kahlon's paper on schedule insensitivity. */
package dev.heddle.engine.sir;
