package dev.heddle.worker.runner;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.engine.Result;
import dev.heddle.worker.job.Answer;

/** A marked line on a runner's standard output. Native code can print there too. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(FromRunner.Ready.class),
    @JsonSubTypes.Type(FromRunner.Read.class),
    @JsonSubTypes.Type(FromRunner.Solving.class),
    @JsonSubTypes.Type(FromRunner.Found.class),
    @JsonSubTypes.Type(FromRunner.Done.class)
})
sealed interface FromRunner {
    String MARK = "\u001Eheddle ";

    record Ready() implements FromRunner {}

    record Read(String file) implements FromRunner {}

    /** Sent now and then, so that a job that gets killed still has a solver time. */
    record Solving(long solverNanos) implements FromRunner {}

    /** A violation, which stands even if the job comes to no end. */
    record Found(Result result) implements FromRunner {}

    /**
     * What only the runner can tell of a job's time.
     *
     * @param workNanos the CPU time of the job's thread and the collector
     * @param loadNanos what it is charged for loading the program
     * @param adjustmentNanos a load that it was spared but is charged for, or less one that its task has paid for before
     */
    record Times(long workNanos, long loadNanos, long adjustmentNanos, long solverNanos) {}

    /**
     * A job's end.
     *
     * @param reusable false after an error that may have left the runner in a bad state
     * @param collecting whether it now collects garbage, and then sends {@link Ready} again
     */
    record Done(Answer answer, Times times, boolean reusable, boolean collecting) implements FromRunner {
        Done with(Answer other) {
            return new Done(other, times, reusable, collecting);
        }
    }

    /** Never sent: it stands for the end of the output. */
    record Gone() implements FromRunner {}
}
