/** Passes that make a transition system smaller, and keep the violations that it can reach. */
package dev.heddle.system.passes;
