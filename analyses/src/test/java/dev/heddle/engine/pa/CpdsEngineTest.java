package dev.heddle.engine.pa;

import dev.heddle.testing.EngineContract;

class CpdsEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "cpds";
    }
}
