package dev.heddle.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A counterexample that has been replayed.
 *
 * @param violation what goes wrong at the end, in one sentence
 * @param threads a name for each thread that takes part, the main thread first
 * @param loopStart for a run that never ends, the index of the first of the steps that repeat
 */
public record Trace(
        String violation,
        List<String> threads,
        List<Step> steps,
        @Nullable Integer loopStart) {
    public Trace {
        threads = List.copyOf(threads);
        steps = List.copyOf(steps);
    }

    public Trace(String violation, List<String> threads, List<Step> steps) {
        this(violation, threads, steps, null);
    }

    /**
     * What one thread does on one source line before another line or thread follows.
     *
     * @param thread an index into {@link Trace#threads()}
     * @param values the effects in order, such as {@code reads hits = 0} or {@code locks m}
     * @param stack the calls that lead here, innermost first; empty if the engine does not record them
     */
    public record Step(int thread, String file, int line, String source, List<String> values, List<String> stack) {
        public Step {
            values = List.copyOf(values);
            stack = List.copyOf(stack);
        }

        public Step(int thread, String file, int line, String source, List<String> values) {
            this(thread, file, line, source, values, List.of());
        }
    }
}
