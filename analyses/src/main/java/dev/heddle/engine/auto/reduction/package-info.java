/** Partial-order reduction under sequential consistency: where a search need not switch threads. */
package dev.heddle.engine.auto.reduction;
