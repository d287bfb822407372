package dev.heddle.engine.sir;

import dev.heddle.testing.EngineContract;
import java.util.Set;

class MporEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "mpor";
    }

    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c:assertion");
    }
}
