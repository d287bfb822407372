/** The only package that talks to SMT solvers. */
package dev.heddle.solver;
