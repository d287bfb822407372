/**
 * Unbounded proofs after Popeea, Rybalchenko and Wilhelm, <i>Reduction for Compositional Verification of
 * Multi-Threaded Programs</i> (FMCAD 2014). Section and rule numbers in this package are that paper's.
 */
package dev.heddle.engine.redcomp;
