package dev.heddle.engine.mat;

import dev.heddle.testing.EngineContract;
import java.util.Set;

class PeepholeEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "peephole";
    }

    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c:assertion");
    }

    @Override
    protected int randomPrograms() {
        return 8;
    }
}
