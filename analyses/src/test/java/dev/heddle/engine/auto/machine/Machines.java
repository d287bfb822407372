package dev.heddle.engine.auto.machine;

import dev.heddle.engine.Property;
import dev.heddle.engine.auto.memory.SequentialConsistency;
import dev.heddle.engine.auto.reduction.Commutation;
import dev.heddle.facts.Facts;
import dev.heddle.model.Program;
import dev.heddle.testing.Tasks;

/** Machines for tests, under sequential consistency. */
public final class Machines {
    private Machines() {}

    public static MachineSpec of(Program program, Facts facts, Property property) {
        Routines routines = new Routines(program, new Commutation(facts, property, Tasks.ampleTime())::of);
        return new MachineSpec(routines, SequentialConsistency.MODEL, 1L << 30);
    }
}
