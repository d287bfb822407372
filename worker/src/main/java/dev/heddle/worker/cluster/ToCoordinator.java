package dev.heddle.worker.cluster;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.external.Declared;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.task.EngineOffer;
import java.util.List;
import java.util.UUID;

/** A message from a worker. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(ToCoordinator.Hello.class),
    @JsonSubTypes.Type(ToCoordinator.Offer.class),
    @JsonSubTypes.Type(ToCoordinator.Claim.class),
    @JsonSubTypes.Type(ToCoordinator.Read.class),
    @JsonSubTypes.Type(ToCoordinator.Report.class)
})
public sealed interface ToCoordinator {
    /** Opens a session. Every release must understand it, if only to refuse it. */
    record Hello(String name, String release) implements ToCoordinator {}

    /** How many jobs the worker takes at once; 0 when it drains. It also runs these external engines. */
    record Offer(
            int slots,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Declared> engines,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<EngineOffer> descriptions)
            implements ToCoordinator {
        public Offer(int slots) {
            this(slots, List.of(), List.of());
        }
    }

    /** The worker has this job from an earlier session, and would go on with it. */
    record Claim(UUID lease, JobId job, String digest, Allowance allowance) implements ToCoordinator {}

    /** Asks for a file of the batch that the leased job belongs to. */
    record Read(UUID lease, String file) implements ToCoordinator {}

    record Report(UUID lease, JobReport report) implements ToCoordinator {}
}
