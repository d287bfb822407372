/** Models, unsatisfiable cores and Craig interpolants for formulas of linear integer arithmetic. */
package dev.heddle.solver.interpolation;
