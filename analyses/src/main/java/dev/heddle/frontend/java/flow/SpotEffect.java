package dev.heddle.frontend.java.flow;

import dev.heddle.model.skeleton.Operation;

/** Something that an instruction can do, besides moving references. */
public sealed interface SpotEffect {
    /** Calls a method once; {@code direct} says that the operands are its parameters. */
    record Enter(Activation callee, boolean direct) implements SpotEffect {}

    /** The library does the work. Any number of callbacks, touches and spawns happen meanwhile. */
    record Library() implements SpotEffect {}

    /** The library calls a method; unless {@code likely}, it merely could. */
    record Callback(Activation callee, boolean likely) implements SpotEffect {}

    /** The library accesses a member of an object, which is the given operand unless that is negative. */
    record Touch(Operation.Mode mode, HeapObject object, String member, int operand) implements SpotEffect {}

    /**
     * The library uses the state inside one of its objects, which it reaches by the operand unless that is negative.
     *
     * @param atomic whether the use is one step, if the object is safe for threads at all
     */
    record UseState(HeapObject object, Guarding guarding, boolean writes, boolean atomic, int operand)
            implements SpotEffect {}

    /** The library starts threads; {@code awaited} says that they end before it returns. */
    record Spawn(JavaThread thread, boolean awaited) implements SpotEffect {}

    /** The library may keep an operand, or pass it on. */
    record Keep(int operand) implements SpotEffect {}

    record Start(JavaThread thread) implements SpotEffect {}

    /** Synchronizes on the receiver. */
    record Sync(Verb verb) implements SpotEffect {}

    /** The ways to synchronize that are modelled. */
    enum Verb {
        LOCK,
        TRY_LOCK,
        UNLOCK,
        WAIT,
        AWAIT,
        JOIN,
        AWAIT_TERMINATION,
        CLOSE_EXECUTOR
    }

    /** Synchronizes in a way that is not modelled. */
    record Doubt(String construct) implements SpotEffect {}

    /** Ends the program. */
    record Halt() implements SpotEffect {}

    /** Throws to a handler, or with {@link #CALLER} out of the method. */
    record Throw(int handler) implements SpotEffect {
        public static final int CALLER = -1;
    }
}
