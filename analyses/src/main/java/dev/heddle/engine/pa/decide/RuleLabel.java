package dev.heddle.engine.pa.decide;

/**
 * The label of a rule.
 *
 * @param subject the number of the lock, location or thread
 * @param unit the outermost unit of work that is open, or empty
 * @param unpublished for an access, whether no other thread can have seen the object yet
 */
public record RuleLabel(Kind kind, int subject, String unit, boolean unpublished) {
    public static final RuleLabel SKIP = of(Kind.SKIP, 0);

    /** What happens. {@code BEGIN} and {@code END} bracket an outermost unit of work; {@code FINISH} ends a thread. */
    public enum Kind {
        SKIP,
        ACQUIRE,
        RELEASE,
        READ,
        WRITE,
        UPDATE,
        BEGIN,
        END,
        START,
        JOIN,
        FINISH,
        DOUBT
    }

    public static RuleLabel of(Kind kind, int subject) {
        return new RuleLabel(kind, subject, "", false);
    }

    public boolean isSkip() {
        return kind == Kind.SKIP;
    }

    public boolean isOnLock() {
        return kind == Kind.ACQUIRE || kind == Kind.RELEASE;
    }

    /** The set of locks that a thread holds after this action, if it held {@code before}. */
    long held(long before) {
        return switch (kind) {
            case ACQUIRE -> before | (1L << subject);
            case RELEASE -> before & ~(1L << subject);
            default -> before;
        };
    }

    /** Whether this action has to wait while the set of locks is held. */
    boolean waitsFor(long locks) {
        return kind == Kind.ACQUIRE && LockHistory.has(locks, subject);
    }
}
