package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that the interpreter has to be told about, if {@code guard} is true.
 *
 * @param value its input; null for a mark that stands for no instruction
 * @param transition the index of the transition that it belongs to, or -1 if no other thread can notice it
 * @param created the thread that it makes, or -1
 */
public record GuardedMove(Term guard, @Nullable Term value, int transition, int created) {}
