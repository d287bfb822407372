/**
 * Builds a transition system by inlining calls, unrolling the loops that create threads or objects, and translating
 * each instruction to guarded commands. The templates share {@link dev.heddle.system.expansion.InstructionSteps}.
 */
package dev.heddle.system.expansion;
