package dev.heddle;

import dev.heddle.engine.auto.AutoEngine;
import dev.heddle.facts.AbstractObject;
import dev.heddle.facts.AddressUses;
import dev.heddle.facts.PointsTo;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Shows that no run compares the address of an object that has ended with another address, so that it cannot matter
 * whether addresses are used again. Each suspect comparison first reads a byte through both its sides, which is
 * undefined behaviour for such an address, and a search then has to find none.
 */
final class LivenessProbes {
    private final ScalarType pointer;
    private final List<Statement> statements;
    private final List<Register> registers;

    private LivenessProbes(Procedure procedure, ScalarType pointer) {
        this.pointer = pointer;
        statements = new ArrayList<>(procedure.statements());
        registers = new ArrayList<>(procedure.registers());
    }

    static boolean pass(Program program, PointsTo pointsTo, List<AddressUses.Comparison> suspects, Deadline deadline) {
        boolean comparesHandles = suspects.stream()
                .anyMatch(suspect -> pointsTo
                        .value(suspect.point(), suspect.test().left())
                        .targets()
                        .keySet()
                        .stream()
                        .anyMatch(object -> object.kind() == AbstractObject.Kind.THREAD));
        if (comparesHandles) {
            return false;
        }
        Map<Site, Set<Expr.Binary>> tests = new TreeMap<>();
        suspects.forEach(suspect -> tests.computeIfAbsent(suspect.point().site(), unused -> new LinkedHashSet<>())
                .add(suspect.test()));
        List<Procedure> procedures = new ArrayList<>(program.mapInstructions((site, instruction) ->
                        instruction instanceof Instruction.Fail ? new Instruction.Skip() : instruction)
                .procedures());
        tests.forEach((site, here) -> {
            Procedure procedure = procedures.get(site.procedure());
            LivenessProbes probes =
                    new LivenessProbes(procedure, program.dataModel().pointer());
            probes.insertAt(site.index(), here);
            procedures.set(
                    site.procedure(),
                    new Procedure(procedure.name(), procedure.parameterCount(), probes.registers, probes.statements));
        });
        return AutoEngine.showsAllRunsDefined(
                new Program(program.dataModel(), program.globals(), procedures, program.entry(), program.sources()),
                deadline);
    }

    /** The statement moves to the end with its probes, so that all others keep their places. */
    private void insertAt(int index, Set<Expr.Binary> tests) {
        Statement original = statements.get(index);
        statements.set(index, original.with(new Instruction.Jump(statements.size())));
        Consumer<Instruction> emit = instruction -> statements.add(original.with(instruction));
        if (original.instruction() instanceof Instruction.Update) {
            // An update compares what it has just read.
            emit.accept(new Instruction.AtomicBegin());
            emit.accept(original.instruction());
            tests.forEach(test -> probe(test, emit));
            emit.accept(new Instruction.AtomicEnd());
        } else {
            tests.forEach(test -> probe(test, emit));
            emit.accept(original.instruction());
        }
        emit.accept(new Instruction.Jump(index + 1));
    }

    private void probe(Expr.Binary test, Consumer<Instruction> emit) {
        Expr differ = new Expr.Binary(Operator.NOT_EQUAL, test.left(), test.right());
        for (Expr side : test.operands()) {
            differ = new Expr.Binary(
                    Operator.AND, differ, new Expr.Binary(Operator.NOT_EQUAL, side, new Constant(side.type(), 0)));
        }
        int first = statements.size() + 1;
        emit.accept(
                new Instruction.Branch(differ, first, first + test.operands().size()));
        for (Expr side : test.operands()) {
            Register unused = new Register(registers.size(), "", ScalarType.unsigned(Byte.SIZE));
            registers.add(unused);
            emit.accept(new Instruction.Load(unused, new Expr.Convert(pointer, side), true));
        }
    }
}
