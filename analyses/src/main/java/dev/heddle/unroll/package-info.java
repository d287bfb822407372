/**
 * Turns a program into loop-free threads of guarded transitions over a finite set of shared cells. Every bounded
 * engine starts from this form and adds only its encoding of the interleavings.
 */
package dev.heddle.unroll;
