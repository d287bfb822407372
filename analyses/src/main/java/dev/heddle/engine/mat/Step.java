package dev.heddle.engine.mat;

import dev.heddle.unroll.Transition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a thread does without letting go of the token: at most one shared access, with the waits for a start or a join
 * before it and the starts and the thread's end after it.
 *
 * @param index its place among its thread's steps
 */
record Step(
        int thread,
        int index,
        List<Transition> transitions,
        @Nullable Transition access) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step that && thread == that.thread && index == that.index;
    }

    @Override
    public int hashCode() {
        return 8191 * thread + index;
    }
}
