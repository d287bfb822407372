package dev.heddle.worker.runner;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;

/** A line on a runner's standard input. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(ToRunner.Run.class),
    @JsonSubTypes.Type(ToRunner.Content.class),
    @JsonSubTypes.Type(ToRunner.Granted.class),
    @JsonSubTypes.Type(ToRunner.Stop.class)
})
sealed interface ToRunner {
    record Run(JobOrder order) implements ToRunner {}

    record Content(FileReply file) implements ToRunner {}

    record Granted(Grant grant) implements ToRunner {}

    /** Makes the running job's deadline pass. */
    record Stop() implements ToRunner {}
}
