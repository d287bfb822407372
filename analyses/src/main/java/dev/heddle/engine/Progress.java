package dev.heddle.engine;

import dev.heddle.trace.Witness;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Tells a job's runner of violations while the job looks for more, so that they outlive a runner that is killed. */
public final class Progress {
    /** Each report has all that was found, so reports are rare. */
    private static final long PAUSE_NANOS = 1_000_000_000;

    private final Consumer<Result> listener;
    private int reported;
    private long reportedAt;
    private @Nullable Witness schedule;

    public Progress(Consumer<Result> listener) {
        this.listener = listener;
    }

    /** Keeps the moves of a solver's counterexample, which its trace no longer has. */
    public Witness keep(Witness found) {
        schedule = found;
        return found;
    }

    public Optional<Witness> lastSchedule() {
        return Optional.ofNullable(schedule);
    }

    /** Passes each report on in a changed form. */
    public Progress through(UnaryOperator<Result> change) {
        return new Progress(result -> listener.accept(change.apply(result)));
    }

    /**
     * Can be called often. The first violation is passed on at once.
     *
     * @param findings a count that grows whenever there is news
     * @param soFar the job's result if it ended now
     */
    public void update(int findings, Supplier<Result> soFar) {
        if (findings > reported && (reported == 0 || System.nanoTime() - reportedAt >= PAUSE_NANOS)) {
            Result result = soFar.get();
            if (result.verdict() == Verdict.VIOLATED) {
                // Only a job that ends has its proofs reviewed.
                listener.accept(TraceBudget.fit(WarningReport.withoutProofs(result, Reason.INCOMPLETE, "not checked")));
                reported = findings;
                reportedAt = System.nanoTime();
            }
        }
    }
}
