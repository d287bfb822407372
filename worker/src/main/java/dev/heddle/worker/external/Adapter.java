package dev.heddle.worker.external;

import dev.heddle.engine.Result;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.JobOrder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a verifier is called, and how its answer is read. */
public sealed interface Adapter permits CommandTemplate, ToolInfo {
    /** What to run. Its {@code state} is what the adapter needs again to read the answer. */
    record Command(List<String> words, @Nullable String state) {}

    /**
     * How a verifier's process ended by itself.
     *
     * @param exitCode 128 and the signal's number if a signal ended it
     */
    record Exit(Command command, int exitCode, String output) {}

    /**
     * What it claims, and the values that the adapter has found in the output.
     *
     * @param columns by the identifiers that were asked for
     */
    record Reading(Result result, Map<String, String> columns) {}

    /** Why it cannot be asked this job's question. Given less than the whole question, it would answer another one. */
    Optional<String> objection(String name, JobOrder order);

    /** The command for a job that it has no objection to. Throws {@link InputException} if the job cannot be expressed. */
    Command command(JobOrder order, Workspace workspace) throws IOException, InterruptedException;

    Reading read(String title, JobOrder order, Exit exit, List<String> columns, Workspace workspace)
            throws IOException, InterruptedException;

    /** A claimed violation has a trace without steps, since nothing was replayed. */
    static Result claim(boolean holds, String by) {
        return holds
                ? Result.holds("claimed by " + by + ", not checked by Heddle")
                : Result.violated(new Trace("claimed by " + by + ", not replayed by Heddle", List.of()));
    }
}
