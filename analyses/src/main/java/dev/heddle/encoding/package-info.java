/** Encodings of the interleavings of an unrolled program, and of the violations to look for in them. */
package dev.heddle.encoding;
