package dev.heddle.trace;

import dev.heddle.model.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A counterexample that has been replayed.
 *
 * @param violation the fault in one sentence, only for people to read
 * @param threads a name for each thread that takes part, the main thread first
 * @param fault null if there are no steps
 */
public record Trace(
        String violation,
        List<String> threads,
        List<Step> steps,
        @Nullable Violation fault) {
    /** Of a deep recursion, a step keeps the innermost calls. */
    public static final int MAX_CALLS = 12;

    /** A violation whose schedule is not kept. */
    public Trace(String violation, List<String> threads) {
        this(violation, threads, List.of(), null);
    }

    /**
     * What one thread does on one source line before another line or thread follows.
     *
     * @param thread an index into {@link Trace#threads()}
     * @param calls the call stack, innermost first
     * @param gap the steps that are left out after this one, with no more than a witness needs: threads, lines and
     *     inputs. It is null if there are none, or too many to keep.
     */
    public record Step(
            int thread,
            String file,
            int line,
            String source,
            List<Event> events,
            List<Call> calls,
            @Nullable List<Step> gap,
            @Nullable Position origin) {
        public Step(
                int thread,
                String file,
                int line,
                String source,
                List<Event> events,
                List<Call> calls,
                @Nullable List<Step> gap) {
            this(thread, file, line, source, events, calls, gap, null);
        }

        public Position position() {
            return new Position(file, line, origin);
        }
    }

    /** A function that is running, and the line that it is at. */
    public record Call(
            String function,
            String file,
            int line,
            @Nullable Position origin) {
        public Call(String function, String file, int line) {
            this(function, file, line, null);
        }

        public Position position() {
            return new Position(file, line, origin);
        }
    }

    public Trace withoutSteps() {
        return new Trace(violation, threads);
    }
}
