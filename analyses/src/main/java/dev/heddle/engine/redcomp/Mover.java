package dev.heddle.engine.redcomp;

/** How an edge commutes with the edges of other threads. */
enum Mover {
    BOTH,
    RIGHT,
    LEFT,
    NON;

    static Mover of(boolean right, boolean left) {
        return right ? (left ? BOTH : RIGHT) : (left ? LEFT : NON);
    }

    boolean movesRight() {
        return this == BOTH || this == RIGHT;
    }

    boolean movesLeft() {
        return this == BOTH || this == LEFT;
    }
}
