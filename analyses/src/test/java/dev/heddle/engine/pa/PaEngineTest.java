package dev.heddle.engine.pa;

import dev.heddle.testing.EngineContract;

class PaEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "pa";
    }
}
