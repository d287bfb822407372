package dev.heddle.worker.runner;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.job.Answer;

/** A marked line on a runner's standard output. Native code can print there too. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(FromRunner.Ready.class),
    @JsonSubTypes.Type(FromRunner.Read.class),
    @JsonSubTypes.Type(FromRunner.Solving.class),
    @JsonSubTypes.Type(FromRunner.Done.class)
})
sealed interface FromRunner {
    String MARK = "\u001Eheddle ";

    record Ready() implements FromRunner {}

    record Read(String file) implements FromRunner {}

    /** Sent now and then, so that a job that gets killed still has a solver time. */
    record Solving(long solverNanos) implements FromRunner {}

    /** A runner that is not {@code reusable} met an error that may have left it in a bad state. */
    record Done(Answer answer, long solverNanos, boolean reusable) implements FromRunner {}

    /** Never sent: it stands for the end of the output. */
    record Gone() implements FromRunner {}
}
