package dev.heddle.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A counterexample that has been replayed. Its {@code violation}, {@code values} and {@code stack} are the {@link Wording}
 * of its {@code fault}, {@code events} and {@code calls}, and only for people to read.
 *
 * @param threads a name for each thread that takes part, the main thread first
 * @param loopStart for a run that never ends, the index of the first of the steps that repeat
 * @param fault null if there are no steps
 */
public record Trace(
        String violation,
        List<String> threads,
        List<Step> steps,
        @Nullable Integer loopStart,
        @Nullable Violation fault) {
    public Trace {
        threads = List.copyOf(threads);
        steps = List.copyOf(steps);
    }

    public Trace(String violation, List<String> threads, List<Step> steps) {
        this(violation, threads, steps, null, null);
    }

    public Trace withoutSteps() {
        return new Trace(violation, threads, List.of());
    }

    /**
     * What one thread does on one source line before another line or thread follows.
     *
     * @param thread an index into {@link Trace#threads()}
     * @param calls the call stack, innermost first
     * @param gap the steps that are left out after this one, unless they are too many to keep
     */
    public record Step(
            int thread,
            String file,
            int line,
            String source,
            List<String> values,
            List<String> stack,
            List<Event> events,
            List<Call> calls,
            @Nullable Gap gap) {}

    /** A function that is running, and the line that it is at. */
    public record Call(String function, String file, int line) {}
}
