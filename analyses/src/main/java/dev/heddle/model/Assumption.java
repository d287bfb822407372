package dev.heddle.model;

/** What a proof can rest on without having shown it. */
public enum Assumption {
    NO_UNDEFINED_BEHAVIOUR("no undefined behaviour"),
    NO_OTHER_UNDEFINED_BEHAVIOUR("no undefined behaviour of another kind"),
    NO_SIGNED_OVERFLOW("no signed overflow"),
    SIGNED_ARITHMETIC_WRAPS("signed arithmetic wraps around"),
    POINTERS_STAY_IN_BOUNDS("pointer arithmetic stays within its array"),
    POINTERS_SHARE_AN_OBJECT("only pointers into one object are ordered or subtracted"),
    COPIES_DO_NOT_OVERLAP("the source and the target of a copy do not overlap"),
    LEFT_TO_RIGHT("operands and arguments are evaluated from left to right"),
    ALLOCATION_SUCCEEDS("allocation does not fail"),
    THREAD_CREATION_SUCCEEDS("thread creation does not fail"),
    EXTERNALS_ARE_CONFINED(
            "functions without a body and inline assembly return any value, and touch only what their arguments reach"
                    + " and memory of each one's own"),
    ENTRIES_GET_NEW_OBJECTS("the pointer arguments of an entry are null or point to new objects with any contents"),
    C_LOCALE("the locale classifies characters and writes numbers as the C locale does"),
    PLAIN_FORMATS("no format that is put together at run time has %n, a wide string or numbered arguments"),
    STABLE_SORT("qsort keeps equal elements in order, and the order of its comparisons does not matter"),
    JUMPS_KEEP_VARIABLES("local variables keep their latest values through a longjmp"),
    BLOCKS_SHARE_NO_ROOM("the variables of two blocks have different addresses"),
    DETACHED_HANDLES_STAY_UNIQUE("no thread gets the handle of a detached one that has ended"),
    BLOCKING_CALLS_RETURN(
            "calls that wait for a descriptor, a signal or a process return, also where the program itself is at the other end"),
    WAIT_IS_NOT_CUT_SHORT("no cancellation and no signal ends the wait"),
    TIME_STANDS_STILL("no time has passed since this choice was last made"),
    HANDLER_ACTS_AS_THREAD("a signal handler does nothing that a thread of its own could not do"),
    ARGUMENTS_FIT_FORMAT("a format has only conversions for which there are arguments"),
    COMPARISON_IS_EXACT("the library tells threads and calls apart, whatever handles and addresses they have"),
    ADDRESS_STAYS_NEAR("a pointer stays near its object"),
    ADDRESS_STAYS_INSIDE("a pointer that is accessed lies in its object"),
    TEXT_HAS_MOST_ROOM("a string from outside has room for the longest that it can be"),
    ADDRESS_IS_NEW("a variable has an address that no earlier one had"),
    FAILED_ATTEMPTS_ORDER("a failed attempt on a lock or a semaphore, and reading a semaphore, order accesses"),
    WEAK_ORDERS_ARE_SEQUENTIAL("atomic operations with weaker orders act as seq_cst"),
    RACES_ARE_SEQUENTIAL("accesses that race are sequentially consistent"),
    ONLY_UNITS_MATTER("only the units of work and their atomic sets need to be atomic"),
    JDK_AS_DOCUMENTED("the described methods of the JDK behave as documented"),
    OUTSIDE_IS_IN_NO_SET("output, files, clocks, random numbers, exceptions and synchronizers are in no atomic set"),
    WHOLE_PROGRAM("no code but that of the given files and the JDK runs"),
    JDK_IS_THIS_ONE("the JDK is the one that Heddle runs on, and its classes for threads behave as documented"),
    MEMORY_LASTS("heap and stack do not run out, and the collector clears no reference and runs no finalizer"),
    PLAIN_SURROUNDINGS(
            "there are no environment variables or further properties and resources, files can be written, the locale is"
                    + " en-US, the time zone is UTC, and there are two processors"),
    GIVEN_ARGUMENTS("main gets the arguments that were given"),
    LONG_WAITS_LAST("a wait with a limit of a second or more runs out only when no thread can go on"),
    TIME_PASSES_IN_WAITS("for the libraries, time passes only while a thread sleeps or waits"),
    HASH_CODES_DO_NOT_MATTER("nothing depends on which identity hash codes objects get"),
    LOGGING_IS_OFF("loggers write nothing and order no accesses, and no client calls a managed bean"),
    COMMON_POOL_IS_WIDE("the common fork/join pool gives each task a thread of its own");

    private final String text;

    Assumption(String text) {
        this.text = text;
    }

    /** Whether a verdict may rest on it. The others mark statements at which it is checked, or the verdict taken back. */
    public boolean isListed() {
        return switch (this) {
            case BLOCKS_SHARE_NO_ROOM,
                    DETACHED_HANDLES_STAY_UNIQUE,
                    WAIT_IS_NOT_CUT_SHORT,
                    TIME_STANDS_STILL,
                    HANDLER_ACTS_AS_THREAD,
                    ARGUMENTS_FIT_FORMAT,
                    ADDRESS_STAYS_NEAR,
                    ADDRESS_STAYS_INSIDE,
                    ADDRESS_IS_NEW,
                    TEXT_HAS_MOST_ROOM,
                    COMPARISON_IS_EXACT -> false;
            default -> true;
        };
    }

    public String text() {
        return text;
    }
}
