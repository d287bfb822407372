package dev.heddle.model.skeleton;

import java.util.Set;

/**
 * All threads that one place starts with one routine.
 *
 * @param parent the kind that starts them, or {@link #NO_PARENT} if none or several do
 * @param repeated whether a run can have more than one
 * @param privateObjects those of which no two threads of this kind ever get the same instance
 */
public record ThreadKind(String name, int routine, int parent, boolean repeated, Set<Integer> privateObjects) {
    public static final int NO_PARENT = -1;
}
