package dev.heddle.model;

/**
 * How a step commutes with the steps of other threads, after Lipton. A right mover can be put off past a step that
 * follows it, and a left mover can be brought forward. Every reduction starts from the {@linkplain Effect#mover mover
 * that an effect declares}, and changes it only by the rules here. All of them assume sequential consistency.
 */
public enum Mover {
    BOTH,
    RIGHT,
    LEFT,
    NON;

    public boolean movesRight() {
        return this == BOTH || this == RIGHT;
    }

    public boolean movesLeft() {
        return this == BOTH || this == LEFT;
    }

    /** Of one step made of both, which moves only where both move. */
    public Mover and(Mover other) {
        return of(movesRight() && other.movesRight(), movesLeft() && other.movesLeft());
    }

    /** A step that no other thread can meet with a conflicting one moves both ways. */
    public Mover ifContested(boolean contested) {
        return contested ? this : BOTH;
    }

    /**
     * Waits move right and what ends them moves left only as long as threads do nothing but wait for the object. A
     * try-lock sees whether a lock is held, and so makes it a variable like any other.
     */
    public Mover unlessPolled(boolean polled) {
        return polled && this != BOTH ? NON : this;
    }

    /**
     * A transaction is some right movers, one step of any kind, and some left movers that cannot wait. It has committed
     * from its first step that is no right mover.
     */
    public boolean commits() {
        return !movesRight();
    }

    /** Whether a transaction that has committed can go on with this step. */
    public boolean followsCommit(boolean canWait) {
        return movesLeft() && !canWait;
    }

    private static Mover of(boolean right, boolean left) {
        return right ? (left ? BOTH : RIGHT) : (left ? LEFT : NON);
    }
}
