package dev.heddle.engine.auto.machine;

import dev.heddle.engine.auto.memory.Memory;
import dev.heddle.model.Program;

/** What the machines of one job have in common: the program, the memory model and the room. */
public record MachineSpec(Routines routines, Memory.Model memory, long heapBytes) {
    public Program program() {
        return routines.program;
    }

    /** The same for a program that differs only in what some statements compute. */
    public MachineSpec running(Program variant) {
        return new MachineSpec(new Routines(variant, routines.commutation), memory, heapBytes);
    }
}
