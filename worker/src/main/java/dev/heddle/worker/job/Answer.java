package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.engine.Contribution;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a job ended. Stores keep these, so the type names stay. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Answer.Concluded.class, name = "result"),
    @JsonSubTypes.Type(value = Answer.Divided.class, name = "split"),
    @JsonSubTypes.Type(value = Answer.Contributed.class, name = "contribution"),
    @JsonSubTypes.Type(value = Answer.Refused.class, name = "error")
})
public sealed interface Answer {
    record Concluded(Result result) implements Answer {}

    record Divided(Split split) implements Answer {}

    record Contributed(Contribution contribution) implements Answer {}

    /** The program is not valid input. */
    record Refused(InputError error) implements Answer {}

    static Answer of(Outcome outcome) {
        if (outcome instanceof Contribution contribution) {
            return new Contributed(contribution);
        }
        return outcome instanceof Split split ? new Divided(split) : new Concluded((Result) outcome);
    }

    static Answer unknown(Reason reason, String detail) {
        return new Concluded(Result.unknown(reason, detail));
    }

    /** This answer, unless it has no verdict although a violation has been {@code found}. */
    default Answer keeping(@Nullable Result found) {
        if (found == null
                || !(this instanceof Concluded concluded)
                || concluded.result().decisive()) {
            return this;
        }
        String note = "The search for further violations was cut short: "
                + concluded.result().detail() + ".";
        return new Concluded(found.withEvidence(found.evidence().plusNote(note)));
    }

    default Optional<Result> violation() {
        return this instanceof Concluded concluded && concluded.result().verdict() == Verdict.VIOLATED
                ? Optional.of(concluded.result())
                : Optional.empty();
    }

    default Map<String, Long> stats() {
        if (this instanceof Concluded concluded) {
            return concluded.result().stats();
        } else if (this instanceof Contributed contributed) {
            return contributed.contribution().stats();
        }
        return this instanceof Divided divided ? divided.split().stats() : Map.of();
    }
}
