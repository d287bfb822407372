package dev.heddle.engine.mat;

import dev.heddle.testing.EngineContract;
import java.util.Set;

class MatEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "mat";
    }

    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c:assertion");
    }
}
