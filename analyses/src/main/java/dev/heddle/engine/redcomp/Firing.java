package dev.heddle.engine.redcomp;

import dev.heddle.solver.horn.HornAnswer;
import dev.heddle.system.Edge;
import dev.heddle.system.SystemRun;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** An edge of a run, and the clause instance that has its inputs. */
record Firing(Edge edge, HornAnswer.Derivation instance) {
    Map<Variable, BigInteger> inputs() {
        Map<Variable, BigInteger> inputs = new HashMap<>(instance.values());
        inputs.keySet().removeIf(variable -> !variable.input());
        return inputs;
    }

    void makeIn(SystemRun run) {
        if (!run.take(edge, inputs())) {
            throw new IllegalStateException("a refutation takes an edge that is not enabled");
        }
    }
}
