package dev.heddle.engine.redcomp;

import dev.heddle.testing.EngineContract;

class CompEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "comp";
    }

    @Override
    protected int randomPrograms() {
        return 6;
    }
}
