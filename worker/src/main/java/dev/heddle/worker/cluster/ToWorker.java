package dev.heddle.worker.cluster;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.JobOrder;

/** A message from the coordinator. A lease stands for one attempt at one job. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(ToWorker.Assign.class),
    @JsonSubTypes.Type(ToWorker.Content.class),
    @JsonSubTypes.Type(ToWorker.Stop.class)
})
public sealed interface ToWorker {
    long lease();

    record Assign(long lease, JobOrder order) implements ToWorker {}

    record Content(long lease, FileReply file) implements ToWorker {}

    record Stop(long lease) implements ToWorker {}
}
