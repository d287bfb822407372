package dev.heddle.engine.auto;

import dev.heddle.testing.EngineContract;
import java.util.Set;

class AutoEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "auto";
    }

    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c:assertion");
    }

    @Override
    protected int randomPrograms() {
        return 100;
    }
}
