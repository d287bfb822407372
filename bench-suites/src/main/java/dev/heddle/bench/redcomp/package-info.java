/** The program families of the paper on reduction for compositional verification. */
package dev.heddle.bench.redcomp;
