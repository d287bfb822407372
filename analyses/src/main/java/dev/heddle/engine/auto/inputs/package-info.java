/** The values that a search tries for an input. */
package dev.heddle.engine.auto.inputs;
