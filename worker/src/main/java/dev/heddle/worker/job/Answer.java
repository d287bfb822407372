package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import java.util.Map;

/** How a job ended. Stores keep these, so the type names stay. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Answer.Concluded.class, name = "result"),
    @JsonSubTypes.Type(value = Answer.Divided.class, name = "split"),
    @JsonSubTypes.Type(value = Answer.Refused.class, name = "error")
})
public sealed interface Answer {
    record Concluded(Result result) implements Answer {}

    record Divided(Split split) implements Answer {}

    /** The program is not valid input. */
    record Refused(InputError error) implements Answer {}

    static Answer of(Outcome outcome) {
        return outcome instanceof Split split ? new Divided(split) : new Concluded((Result) outcome);
    }

    static Answer unknown(Reason reason, String detail) {
        return new Concluded(Result.unknown(reason, detail));
    }

    default Map<String, Long> stats() {
        if (this instanceof Concluded concluded) {
            return concluded.result().stats();
        }
        return this instanceof Divided divided ? divided.split().stats() : Map.of();
    }
}
