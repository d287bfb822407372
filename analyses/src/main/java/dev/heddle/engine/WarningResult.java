package dev.heddle.engine;

import dev.heddle.model.Position;
import dev.heddle.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * One race warning and its own verdict: violated means confirmed, holds means refuted.
 *
 * @param id counts from 1 within a task
 * @param variable the memory that both accesses can touch
 * @param trace of a confirmed warning, unless the result had no {@linkplain TraceBudget room} for it
 */
public record WarningResult(
        int id,
        String variable,
        Access first,
        Access second,
        Verdict verdict,
        @Nullable Reason reason,
        String detail,
        @Nullable Trace trace) {
    public WarningResult with(Result result) {
        return new WarningResult(
                id, variable, first, second, result.verdict(), result.reason(), result.detail(), result.trace());
    }

    public WarningResult withId(int number) {
        return new WarningResult(number, variable, first, second, verdict, reason, detail, trace);
    }

    WarningResult withoutTrace() {
        return new WarningResult(id, variable, first, second, verdict, reason, detail, null);
    }

    /** What people call the memory: a heap block's {@code variable} is the call that allocates it, which says little. */
    public String memory() {
        return first.field() != null ? first.field() : second.field() != null ? second.field() : variable;
    }

    /** One side of a warning; on the heap, with the {@code field} as its source names it. */
    public record Access(
            String file,
            int line,
            String function,
            boolean writes,
            String source,
            @Nullable String field,
            @Nullable Position origin) {
        public Access(String file, int line, String function, boolean writes, String source, @Nullable String field) {
            this(file, line, function, writes, source, field, null);
        }

        public Position position() {
            return new Position(file, line, origin);
        }
    }
}
