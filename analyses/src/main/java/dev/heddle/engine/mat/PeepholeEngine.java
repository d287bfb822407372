package dev.heddle.engine.mat;

import dev.heddle.encoding.Interleavings;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.UnrolledProgram;
import org.jspecify.annotations.Nullable;

/** The synchronous model with peephole partial-order reduction: column Ext of the paper's Table 1. */
final class PeepholeEngine extends BaselineEngine {
    @Override
    public String name() {
        return "peephole";
    }

    @Override
    Interleavings encode(UnrolledProgram program, @Nullable Integer contextBound, Deadline deadline) {
        return new PeepholeEncoding(program, contextBound, deadline);
    }
}
