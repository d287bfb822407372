package dev.heddle.engine;

import java.util.List;

/**
 * The unit that a runner runs on a program.
 *
 * @param partResults for the final job of a split, the results of its parts in their order; otherwise empty
 */
public record Job(Query query, Part part, List<Result> partResults) {
    public Job {
        partResults = List.copyOf(partResults);
    }

    public static Job whole(Query query) {
        return new Job(query, Part.WHOLE, List.of());
    }
}
