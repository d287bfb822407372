/** Generators of benchmark programs, which suite files name. */
package dev.heddle.bench;
