package dev.heddle.worker.cluster;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobOrder;
import java.util.UUID;

/** A message from the coordinator. A lease stands for one attempt at one job. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(ToWorker.Welcome.class),
    @JsonSubTypes.Type(ToWorker.Refused.class),
    @JsonSubTypes.Type(ToWorker.Dismissed.class),
    @JsonSubTypes.Type(ToWorker.Assign.class),
    @JsonSubTypes.Type(ToWorker.Content.class),
    @JsonSubTypes.Type(ToWorker.Granted.class),
    @JsonSubTypes.Type(ToWorker.Stop.class),
    @JsonSubTypes.Type(ToWorker.Release.class)
})
public sealed interface ToWorker {
    /** Either side ends the session after {@code leaseMillis} without a frame from the other. */
    record Welcome(long leaseMillis) implements ToWorker {}

    /** Joining again is no use. Every release must understand it. */
    record Refused(String reason) implements ToWorker {}

    /** The session is over. */
    record Dismissed() implements ToWorker {}

    record Assign(UUID lease, JobId job, JobOrder order) implements ToWorker {}

    record Content(UUID lease, String name, FileReply file) implements ToWorker {}

    record Granted(UUID lease, Grant grant) implements ToWorker {}

    /** The job is no longer needed, but its report is. */
    record Stop(UUID lease) implements ToWorker {}

    /** The worker can forget the job: its report is in the store, or is not wanted. */
    record Release(UUID lease) implements ToWorker {}
}
