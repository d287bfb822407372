package dev.heddle.trace;

import dev.heddle.model.Global;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;

/** Reads global variables from the interpreter's states. */
public final class GlobalValues {
    private final Program program;
    private final ObjectLayout layout;

    public GlobalValues(Program program) {
        this.program = program;
        layout = new ObjectLayout(program);
    }

    /** The {@code int} at an offset in a global. */
    public long intAt(State state, String name, long offset) {
        int index = program.globals().stream().map(Global::name).toList().indexOf(name);
        return new Memory(layout, state.memory())
                .read(layout.global(index, 0).base() + offset, ScalarType.INT, 0, false);
    }
}
