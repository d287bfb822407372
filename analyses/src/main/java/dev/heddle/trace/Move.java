package dev.heddle.trace;

/**
 * One entry of a schedule: a thread runs its next instruction that is not {@linkplain Interpreter#isLocal local}.
 *
 * @param thread counts from 0 in the order of the schedule's {@code NewThread} instructions
 * @param value used if the instruction needs an input: a choice, unwritten memory, or the waiter to wake
 * @param localOnly instead, the thread only goes on with a long stretch of local instructions
 */
public record Move(int thread, long value, boolean localOnly) {
    public Move(int thread, long value) {
        this(thread, value, false);
    }
}
