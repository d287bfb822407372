package dev.heddle.engine;

/**
 * Which piece of a task a job is. Only the engine that made a part reads its argument.
 *
 * @param kind one of a few fixed words, such as {@code warning}: fit for a metric's label
 * @param label what users see
 */
public record Part(String kind, String label, String argument) {
    /** The job that every task starts as. */
    public static final Part WHOLE = new Part("task", "task", "");
}
