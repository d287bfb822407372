package dev.heddle.engine.auto.steering;

/**
 * Names an input so that it keeps its name in a run that goes another way before it.
 *
 * @param op the statement that chooses it, or {@link #MEMORY}
 * @param ordinal how often the thread has come there before, or the address
 */
record InputKey(int op, int thread, long ordinal) {
    /** The input is what memory holds that was never written. */
    static final int MEMORY = -1;

    static InputKey ofMemory(long address) {
        return new InputKey(MEMORY, 0, address);
    }

    InputKey next() {
        return new InputKey(op, thread, ordinal + 1);
    }
}
