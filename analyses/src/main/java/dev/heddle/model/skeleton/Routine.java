package dev.heddle.model.skeleton;

import dev.heddle.model.Position;
import java.util.List;

/**
 * A method as one chain of calls reaches it. It starts at node 0.
 *
 * @param name qualified with dots
 * @param owner the class that declares it
 */
public record Routine(String name, String owner, Standing standing, List<Node> nodes) {
    /** Whether the routine is a unit of work without being named as one. */
    public enum Standing {
        /** Not written by the programmer, and left out of call stacks. */
        GENERATED,
        PLAIN,
        UNIT_OF_OWNER,
        UNIT_OF_ALL
    }

    /** An operation, after which control goes to any of the {@code next} nodes. */
    public record Node(Operation operation, Position position, List<Integer> next) {}
}
