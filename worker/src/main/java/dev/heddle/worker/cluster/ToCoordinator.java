package dev.heddle.worker.cluster;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.job.JobReport;
import java.util.UUID;

/** A message from a worker, which it names by its member's id. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(ToCoordinator.Hello.class),
    @JsonSubTypes.Type(ToCoordinator.Read.class),
    @JsonSubTypes.Type(ToCoordinator.Report.class)
})
public sealed interface ToCoordinator {
    record Hello(UUID worker, String name, int slots) implements ToCoordinator {}

    /** Asks for a file of the batch that the leased job belongs to. */
    record Read(UUID worker, long lease, String file) implements ToCoordinator {}

    record Report(UUID worker, long lease, JobReport report) implements ToCoordinator {}
}
