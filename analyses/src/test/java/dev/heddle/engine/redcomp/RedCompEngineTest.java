package dev.heddle.engine.redcomp;

import dev.heddle.testing.EngineContract;

class RedCompEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "redcomp";
    }

    @Override
    protected int randomPrograms() {
        return 15;
    }
}
