package dev.heddle.model.skeleton;

import java.util.List;
import java.util.Set;

/**
 * The control flow of a program's threads. Objects are numbers, each for all that one place allocates.
 *
 * @param threads the main thread first
 * @param methods the qualified name of every method, reachable or not
 * @param notes what was over-approximated
 * @param obstacles reachable constructs whose effect is not covered, each with its line; they rule out a proof
 */
public record Skeleton(
        List<Routine> routines,
        List<ThreadKind> threads,
        List<AtomicSet> atomicSets,
        Set<String> methods,
        List<String> notes,
        List<String> obstacles) {}
