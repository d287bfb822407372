/** Builds the statements of one procedure: labels, folded expressions, and accesses to scalars and blocks. */
package dev.heddle.frontend.c.code;
