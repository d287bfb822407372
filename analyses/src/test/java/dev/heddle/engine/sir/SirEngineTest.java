package dev.heddle.engine.sir;

import dev.heddle.testing.EngineContract;
import java.util.Set;

class SirEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "sir";
    }

    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c:assertion");
    }

    @Override
    protected int randomPrograms() {
        return 60;
    }
}
