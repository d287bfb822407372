/** Shared, simplified bit-vector terms: the language between encodings and solvers. */
package dev.heddle.terms;
