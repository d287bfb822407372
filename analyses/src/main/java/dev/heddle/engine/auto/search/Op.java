package dev.heddle.engine.auto.search;

import dev.heddle.facts.flow.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Procedure;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import dev.heddle.model.Storage;
import dev.heddle.trace.Interpreter;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement with all that a machine needs to know of it at once. */
final class Op {
    final Site site;
    /** Counts from 0 over all routines. */
    final int id;

    final Instruction instruction;
    final String subject;
    /** In the order of {@link Instruction#operands()}. */
    final Formula[] operands;
    /** The register that it writes, or -1. */
    final int target;
    /** That of the memory access, or else of the target. */
    final ScalarType type;

    final boolean local;
    final boolean resultIsUsed;
    final boolean accessesMemory;
    final boolean writes;
    /** Whether it is an access that is not atomic, outside an atomic section. */
    final boolean plain;

    /** Whether it is a branch around nothing but changes of registers by their own values, such as {@code n++}. */
    final boolean onlyCounts;

    final Commutation.Kind commutation;

    private final ControlFlow flow;
    private int @Nullable [] live;

    Op(Site site, int id, Procedure procedure, ControlFlow flow, long[] globals, Commutation.Kind commutation) {
        this.site = site;
        this.id = id;
        this.flow = flow;
        this.commutation = commutation;
        Statement statement = procedure.statements().get(site.index());
        instruction = statement.instruction();
        subject = statement.subject();
        operands = Formula.of(instruction.operands(), globals);
        Expr.Register written = instruction.target();
        target = written == null ? -1 : written.index();
        type = instruction instanceof MemoryAccess access
                ? access.type()
                : written == null ? ScalarType.BOOL : written.type();
        local = Interpreter.isLocal(instruction);
        resultIsUsed = flow.resultIsUsed(site.index());
        accessesMemory = instruction instanceof MemoryAccess;
        writes = !(instruction instanceof Instruction.Load);
        plain = (instruction instanceof Instruction.Load load && !load.atomic())
                || (instruction instanceof Instruction.Store store && !store.atomic())
                || (instruction instanceof Instruction.Free free && free.storage() == Storage.HEAP);
        onlyCounts = instruction instanceof Instruction.Branch branch
                && branch.ifTrue() == site.index() + 1
                && branch.ifFalse() > branch.ifTrue()
                && allCount(procedure, branch.ifTrue(), branch.ifFalse());
    }

    private static boolean allCount(Procedure procedure, int from, int to) {
        for (int index = from; index < to; index++) {
            if (!(procedure.instruction(index) instanceof Instruction.Assign assign
                    && assign.value().operands().contains(assign.target()))) {
                return false;
            }
        }
        return true;
    }

    /** The registers whose values before this statement may still be read. */
    int[] liveRegisters() {
        if (live == null) {
            live = IntStream.iterate(
                            flow.nextLive(site.index(), 0),
                            register -> register >= 0,
                            register -> flow.nextLive(site.index(), register + 1))
                    .toArray();
        }
        return live;
    }
}
