package dev.heddle.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    /** The steps with those of its gaps, if all are known. */
    public Optional<List<Step>> wholeRun() {
        List<Step> run = new ArrayList<>();
        for (Step step : steps) {
            run.add(step);
            Gap gap = step.gap();
            if (gap != null) {
                gap.order().forEach(index -> run.add(gap.steps().get(index)));
            } else if (step.values().stream().anyMatch(value -> value.startsWith(Gap.NOTE))) {
                return Optional.empty();
            }
        }
        return run.isEmpty() ? Optional.empty() : Optional.of(run);
    }

    public Trace withoutSteps() {
        return new Trace(violation, threads, List.of());
    }

    /**
     * What one thread does on one source line before another line or thread follows.
     *
     * @param thread an index into {@link Trace#threads()}
     * @param values the effects in order, such as {@code reads hits = 0} or {@code locks m}
     * @param stack the calls that lead here, innermost first; empty if the engine does not record them
     * @param gap the steps that are left out after this one, unless they are too many to keep
     */
    public record Step(
            int thread,
            String file,
            int line,
            String source,
            List<String> values,
            List<String> stack,
            @Nullable Gap gap) {
        public Step {
            values = List.copyOf(values);
            stack = List.copyOf(stack);
        }

        public Step(int thread, String file, int line, String source, List<String> values, List<String> stack) {
            this(thread, file, line, source, values, stack, null);
        }

        public Step(int thread, String file, int line, String source, List<String> values) {
            this(thread, file, line, source, values, List.of());
        }
    }
}
