package dev.heddle.coordinator.report;

/**
 * How a group of tasks ended. A task counts once, however often it was repeated, and is one of right, wrong, unknown,
 * unjudged and errors.
 *
 * @param wrong also one for each question on which the group's engines contradict each other, since at least one is wrong
 * @param solved tasks with a verdict that nothing speaks against
 * @param contradicted tasks without an expected verdict to which another engine has the opposite one
 * @param unjudged tasks with a verdict but no expected one
 * @param score by SV-COMP's rules
 * @param maxScore the score if all were right
 * @param cpuSeconds the sum over all its tasks, as {@code medianCpuSeconds} is their median
 */
public record Tally(
        String name,
        int tasks,
        int right,
        int wrong,
        int unknown,
        int unjudged,
        int errors,
        int score,
        int maxScore,
        double cpuSeconds,
        double medianCpuSeconds,
        int solved,
        int contradicted) {}
