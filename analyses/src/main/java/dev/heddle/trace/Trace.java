package dev.heddle.trace;

import java.util.List;

/**
 * A counterexample that the interpreter has replayed.
 *
 * @param violation what goes wrong at the end, in one sentence
 * @param threads a name for each thread that takes part, the main thread first
 */
public record Trace(String violation, List<String> threads, List<Step> steps) {
    public Trace {
        threads = List.copyOf(threads);
        steps = List.copyOf(steps);
    }

    /**
     * What one thread does on one source line before another line or thread follows.
     *
     * @param thread an index into {@link Trace#threads()}
     * @param values the effects in order, such as {@code reads hits = 0} or {@code locks m}
     */
    public record Step(int thread, String file, int line, String source, List<String> values) {
        public Step {
            values = List.copyOf(values);
        }
    }
}
