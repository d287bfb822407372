package dev.heddle.engine.mat;

import dev.heddle.encoding.Interleavings;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.UnrolledProgram;
import org.jspecify.annotations.Nullable;

/** The token-passing model with constraints between all pairs of accesses: column B of the paper's Table 1. */
final class TokenEngine extends BaselineEngine {
    @Override
    public String name() {
        return "token";
    }

    @Override
    Interleavings encode(UnrolledProgram program, @Nullable Integer contextBound, Deadline deadline) {
        Dependencies dependencies = new Dependencies(program, deadline);
        AllPairs pairs = AllPairs.of(dependencies, deadline);
        return new TokenEncoding(dependencies, pairs.passes(), pairs.counts(), contextBound, deadline);
    }
}
