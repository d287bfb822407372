package dev.heddle.unroll;

import java.util.List;

/**
 * One thread without loops or calls. Threads are numbered from 0, the main thread, and parents come first.
 *
 * @param longestPath the most transitions that it takes in one run
 * @param parent the thread that starts it, or -1
 * @param startedBy the index of the parent's transition that starts it, or -1
 */
public record UnrolledThread(List<Transition> transitions, int longestPath, int parent, int startedBy) {}
