/** Constrained Horn clauses over linear integer arithmetic: Z3's Spacer, plain SMT checks, and CHC-COMP's format. */
package dev.heddle.solver.horn;
