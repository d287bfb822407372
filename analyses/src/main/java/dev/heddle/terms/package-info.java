/** Shared, simplified terms over bit-vectors and over integers: the languages between encodings and solvers. */
package dev.heddle.terms;
