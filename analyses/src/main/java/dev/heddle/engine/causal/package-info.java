/**
 * Causality-based verification. {@code TableauSearch} builds a proof out of concurrent traces, and {@code
 * TableauChecker} decides whether it is one.
 */
package dev.heddle.engine.causal;
