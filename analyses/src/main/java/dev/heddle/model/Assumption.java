package dev.heddle.model;

/** What a proof can rest on without having shown it. */
public enum Assumption {
    NO_UNDEFINED_BEHAVIOUR("no undefined behaviour"),
    NO_SIGNED_OVERFLOW("no signed overflow"),
    SIGNED_ARITHMETIC_WRAPS("signed arithmetic wraps around"),
    POINTERS_STAY_IN_BOUNDS("pointer arithmetic stays within its array"),
    POINTERS_SHARE_AN_OBJECT("only pointers into one object are ordered or subtracted"),
    COPIES_DO_NOT_OVERLAP("the source and the target of a copy do not overlap"),
    LEFT_TO_RIGHT("operands and arguments are evaluated from left to right"),
    ALLOCATION_SUCCEEDS("allocation does not fail"),
    THREAD_CREATION_SUCCEEDS("thread creation does not fail"),
    /** This and the next are never listed: a proof that would need one is taken back. */
    BLOCKS_SHARE_NO_ROOM("the variables of two blocks have different addresses"),
    DETACHED_HANDLES_STAY_UNIQUE("no thread gets the handle of a detached one that has ended"),
    FAILED_ATTEMPTS_ORDER("a failed attempt on a lock or a semaphore, and reading a semaphore, order accesses"),
    WEAK_ORDERS_ARE_SEQUENTIAL("atomic operations with weaker orders act as seq_cst"),
    RACES_ARE_SEQUENTIAL("accesses that race are sequentially consistent"),
    ONLY_UNITS_MATTER("only the units of work and their atomic sets need to be atomic"),
    JDK_AS_DOCUMENTED("the described methods of the JDK behave as documented"),
    OUTSIDE_IS_IN_NO_SET("output, files, clocks, random numbers, exceptions and synchronizers are in no atomic set"),
    WHOLE_PROGRAM("no code but that of the given files and the JDK runs");

    private final String text;

    Assumption(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }
}
