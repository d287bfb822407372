package dev.heddle.engine.auto;

import dev.heddle.testing.EngineContract;

class AutoEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "auto";
    }

    @Override
    protected int randomPrograms() {
        return 100;
    }
}
