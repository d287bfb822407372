package dev.heddle.model;

/** The undefined behaviour that engines notice as they run a program. A run that has any rules out a proof. */
public enum Undefined {
    INVALID_ACCESS("an access outside any live object"),
    INVALID_FREE("a free of something that is not a live heap object"),
    INVALID_LOCK("a lock that is in no live object"),
    UNHELD_RELEASE("an unlock by a thread that does not hold the lock"),
    INVALID_CALL("a call through a pointer to no function"),
    INVALID_JOIN("a join of something that is not a thread"),
    REPEATED_JOIN("a join of a thread that has been joined"),
    OWN_JOIN("a thread joins itself"),
    AWAITED_CONDITION("a condition variable is destroyed, initialized or copied while a thread waits on it");

    /** How the text of an {@link Instruction.Unsupported} begins when it stands for undefined behaviour. */
    public static final String PREFIX = "undefined behaviour: ";

    private final String what;

    Undefined(String what) {
        this.what = what;
    }

    public String text() {
        return PREFIX + what;
    }
}
