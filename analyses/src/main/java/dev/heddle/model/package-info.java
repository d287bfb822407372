/**
 * The immutable program model that front ends build and every analysis reads.
 *
 * <p>A {@link dev.heddle.model.Program} is a set of procedures over flat, little-endian, byte-addressed memory.
 * Expressions are pure and total and read only registers, so an instruction touches memory at most once and
 * interleaving instructions gives sequential consistency.
 */
package dev.heddle.model;
