package dev.heddle.engine.explicit;

import dev.heddle.testing.EngineContract;
import java.util.Set;

class ExplicitEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "explicit";
    }

    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c");
    }

    /** It is the oracle, so there is nothing to compare it with. */
    @Override
    protected int randomPrograms() {
        return 0;
    }
}
