package dev.heddle.engine.redcomp;

import dev.heddle.system.SystemRun;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import dev.heddle.trace.Witness;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.BiFunction;

/** A set of error states, and how a run that has reached one becomes a witness. */
record Violation(Expression when, BiFunction<SystemRun, Map<Variable, BigInteger>, Witness> witness) {}
