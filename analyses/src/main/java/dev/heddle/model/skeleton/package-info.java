/** A program without its data: who calls, locks, starts, joins and accesses what. Atomicity is decided on it. */
package dev.heddle.model.skeleton;
