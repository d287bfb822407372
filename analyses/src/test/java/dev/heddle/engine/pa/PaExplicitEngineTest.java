package dev.heddle.engine.pa;

import dev.heddle.testing.EngineContract;

class PaExplicitEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "pa-explicit";
    }
}
