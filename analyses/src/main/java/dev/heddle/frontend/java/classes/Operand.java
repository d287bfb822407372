package dev.heddle.frontend.java.classes;

import java.util.Set;

/**
 * What a local or a stack entry holds.
 *
 * @param values the numbers of the parameters and instructions that can have made it. With just one, it is the latest
 *     result of that instruction, since any older one would meet another value at the head of the loop.
 * @param load the instruction that pushed it from a local, or {@link #NONE}
 */
public record Operand(int size, Set<Integer> values, int load) implements org.objectweb.asm.tree.analysis.Value {
    public static final int NONE = -1;

    @Override
    public int getSize() {
        return size;
    }

    /** Its one value, or {@link #NONE}. */
    public int only() {
        return values.size() == 1 ? values.iterator().next() : NONE;
    }
}
