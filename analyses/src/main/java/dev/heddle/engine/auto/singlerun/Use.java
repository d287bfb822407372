package dev.heddle.engine.auto.singlerun;

/** What an access does with a value, which decides whether its order against another can matter. */
enum Use {
    /** A read whose value nothing needs, or is left open. */
    GLANCE(false),
    READ(false),
    /** The read of an addition to memory, whose value goes nowhere else. */
    READ_TO_ADD(false),
    ADD(true),
    WRITE(true),
    /** Any other update. */
    EXCHANGE(true),
    BARRIER(true);

    final boolean writes;

    Use(boolean writes) {
        this.writes = writes;
    }

    boolean adds() {
        return this == READ_TO_ADD || this == ADD;
    }
}
