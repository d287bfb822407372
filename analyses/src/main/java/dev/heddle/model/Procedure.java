package dev.heddle.model;

import dev.heddle.model.Expr.Register;
import java.util.List;

/**
 * A control-flow graph as a list: it starts at statement 0, and every loop contains a jump to an index that is not
 * greater than its own.
 *
 * @param registers all registers by index, the parameters first
 */
public record Procedure(String name, int parameterCount, List<Register> registers, List<Statement> statements) {
    public Procedure {
        registers = List.copyOf(registers);
        statements = List.copyOf(statements);
        if (statements.isEmpty()) {
            throw new IllegalArgumentException(name + " has no statement");
        }
        for (int index = 0; index < statements.size(); index++) {
            for (int successor : statements.get(index).instruction().successors(index)) {
                if (successor < 0 || successor >= statements.size()) {
                    throw new IllegalArgumentException("control leaves " + name + " at statement " + index);
                }
            }
        }
    }

    public List<Register> parameters() {
        return registers.subList(0, parameterCount);
    }

    public Instruction instruction(int index) {
        return statements.get(index).instruction();
    }

    public Procedure with(List<Statement> replacement) {
        return new Procedure(name, parameterCount, registers, replacement);
    }
}
