package dev.heddle.engine.redcomp;

import com.google.common.base.Suppliers;
import dev.heddle.solver.horn.HornSolver;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.Action;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the solver is told about the relations over a program's state. */
final class StateHints implements HornSolver.Hints {
    private static final BigInteger FEW = BigInteger.TWO;

    private final ReducedProgram program;
    private final Supplier<Expression> invariant;
    private final Set<Variable> control;

    /** Control is the program counters, the locks, and what is only ever set to a constant or has few values. */
    StateHints(ReducedProgram program, ControlInvariants invariants) {
        this.program = program;
        invariant = Suppliers.memoize(invariants::find);
        Set<Variable> found = new HashSet<>(program.state());
        found.addAll(program.system().variables());
        program.system()
                .edges()
                .forEach(edge -> edge.updates().forEach((variable, value) -> {
                    if (variable.high().subtract(variable.low()).compareTo(FEW) > 0
                            && !selectsConstant(value, variable, new HashSet<>())) {
                        found.remove(variable);
                    }
                }));
        program.system().edges().flatMap(edge -> edge.events().stream()).forEach(event -> {
            if (event.action() instanceof Action.Locks taken) {
                found.add(taken.lock());
            }
        });
        control = found.stream()
                .flatMap(variable -> Stream.of(variable, BlockSteps.primed(variable)))
                .collect(Collectors.toSet());
    }

    @Override
    public boolean isControl(Variable parameter) {
        return control.contains(parameter);
    }

    @Override
    public Expression invariantOf(Relation relation) {
        return new HashSet<>(relation.parameters()).containsAll(program.state()) ? invariant.get() : Logic.TRUE;
    }

    private static boolean selectsConstant(Expression value, Variable old, Set<Expression> seen) {
        return !seen.add(value)
                || value.isConstant()
                || value.equals(old.value())
                || (value.kind() == Expression.Kind.IF
                        && selectsConstant(value.operand(1), old, seen)
                        && selectsConstant(value.operand(2), old, seen));
    }
}
