package dev.heddle.engine.auto.machine;

import dev.heddle.engine.auto.memory.Allocations;
import dev.heddle.engine.auto.memory.Cells;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.model.Undefined;
import dev.heddle.trace.StuckException;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A program's procedures as {@link Op}s, each translated when it is first called. */
public final class Routines {
    public final Program program;

    final Function<Site, Op.Commutes> commutation;

    private final IntFunction<ControlFlow> flows;
    /** Every machine puts the shared globals at these addresses; a thread-local one has 0. */
    private final long[] globals;

    private final Op[] @Nullable [] translated;
    private int opCount;

    public Routines(Program program, Function<Site, Op.Commutes> commutation) {
        this.program = program;
        this.commutation = commutation;
        flows = ControlFlow.of(program);
        globals = new Allocations(program, new Cells()).sharedAddresses();
        translated = new Op[program.procedures().size()][];
    }

    Op[] ops(int procedure) {
        Op[] ops = translated[procedure];
        if (ops == null) {
            Procedure source = program.procedure(procedure);
            ops = new Op[source.statements().size()];
            for (int index = 0; index < ops.length; index++) {
                Site site = new Site(procedure, index);
                ops[index] = new Op(site, opCount++, source, flows.apply(procedure), globals, commutation.apply(site));
            }
            translated[procedure] = ops;
        }
        return ops;
    }

    Formula formula(Expr expr) {
        return new Formula(expr, globals);
    }

    int procedureAt(long address) {
        return AddressSpace.procedureAt(address, program).orElseThrow(() -> new StuckException(Undefined.INVALID_CALL));
    }
}
