package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import java.util.List;

/** A relation applied to integers. */
public record Atom(Relation relation, List<Expression> arguments) {}
