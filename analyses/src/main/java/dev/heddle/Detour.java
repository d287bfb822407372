package dev.heddle;

import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Code that takes the place of one statement. It goes to its procedure's end, so that all others keep their places. */
final class Detour {
    private final List<Statement> statements;
    private final List<Register> registers;
    private final Statement original;

    private Detour(List<Statement> statements, List<Register> registers, Statement original) {
        this.statements = statements;
        this.registers = registers;
        this.original = original;
    }

    /** The program with what {@code writer} emits in place of each of the sites. */
    static Program at(Program program, Collection<Site> sites, BiConsumer<Site, Detour> writer) {
        List<Procedure> procedures = new ArrayList<>(program.procedures());
        sites.stream()
                .distinct()
                .sorted()
                .collect(Collectors.groupingBy(Site::procedure))
                .forEach((index, own) -> {
                    Procedure procedure = program.procedure(index);
                    List<Statement> statements = new ArrayList<>(procedure.statements());
                    List<Register> registers = new ArrayList<>(procedure.registers());
                    for (Site site : own) {
                        Detour detour = new Detour(statements, registers, program.statement(site));
                        statements.set(site.index(), detour.original.with(new Instruction.Jump(statements.size())));
                        writer.accept(site, detour);
                        detour.emit(new Instruction.Jump(site.index() + 1));
                    }
                    procedures.set(
                            index, new Procedure(procedure.name(), procedure.parameterCount(), registers, statements));
                });
        return new Program(program.dataModel(), program.globals(), procedures, program.entry(), program.sources());
    }

    Instruction original() {
        return original.instruction();
    }

    void emit(Instruction instruction) {
        statements.add(original.with(instruction));
    }

    void emitIf(Expr condition, List<Instruction> instructions) {
        int first = statements.size() + 1;
        emit(new Instruction.Branch(condition, first, first + instructions.size()));
        instructions.forEach(this::emit);
    }

    Register temporary(ScalarType type) {
        Register register = new Register(registers.size(), "", type);
        registers.add(register);
        return register;
    }
}
