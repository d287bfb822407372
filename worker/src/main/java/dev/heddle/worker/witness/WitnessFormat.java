package dev.heddle.worker.witness;

import dev.heddle.engine.Property;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.java.JavaFrontEnd;
import dev.heddle.model.Failure;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** SV-COMP's formats for witnesses, and what each can express. */
public enum WitnessFormat {
    GRAPHML,
    YAML;

    /** Why a task can have no witness, whatever its result. */
    public Optional<String> objection(Task task) {
        Property property = task.query().property();
        if (EngineNames.isExternal(task.query().engine())) {
            return Optional.of("an external verifier's verdict comes without a schedule");
        } else if (this == GRAPHML && (property == Property.ATOMICITY || property == Property.TERMINATION)) {
            return Optional.of("witnesses are written for the safety properties of C, not for " + property);
        } else if (this == YAML && (property == Property.ATOMICITY || property == Property.DEADLOCK)) {
            return Optional.of("the YAML format has no witnesses for " + property);
        } else if (JavaFrontEnd.reads(task.source())) {
            return Optional.of("the witness format describes C programs");
        } else if (task.source().files().size() > 1) {
            return Optional.of("the witness format describes programs of one file");
        }
        return Optional.empty();
    }

    /** The same for a trace that it has: a path with a hole would be no run of the program. */
    public Optional<String> objection(Task task, Trace trace) {
        return objection(task)
                .or(() -> trace.steps().stream()
                        .flatMap(step -> step.events().stream())
                        .filter(event -> event instanceof Event.Precedes
                                || event instanceof Event.TooWeak
                                || (event instanceof Event.ReadsFrom source && source.stale()))
                        .findAny()
                        .map(weak -> "the violation needs a weak memory model, and a witness is an interleaving"))
                .or(() -> Optional.of("the witness format has no property for misuse of threads and locks")
                        .filter(unused ->
                                trace.fault() instanceof Violation.Fault fault && fault.kind() == Failure.MISUSE))
                .or(() -> Runs.whole(trace).isPresent()
                        ? Optional.empty()
                        : Optional.of("the run is too long for all its steps to have been kept"));
    }

    /**
     * The document for a counterexample.
     *
     * @throws NoWitnessException if the format cannot express it
     */
    public String ofViolation(Task task, Trace trace, SourceFiles files, Instant now) {
        refuse(objection(task, trace));
        return this == YAML
                ? YamlWitness.ofViolation(task, trace, files, now)
                : ViolationWitness.of(task, trace, files, now);
    }

    /** Whether {@link #ofProof} is for such a result. */
    public boolean takesAsProof(TaskResult result) {
        return this == YAML && result.verdict() == Verdict.HOLDS;
    }

    /**
     * The correctness witness of a task that holds under the assumptions.
     *
     * @throws NoWitnessException if the format cannot express it
     */
    public String ofProof(Task task, List<String> assumptions, SourceFiles files, Instant now) {
        refuse(this == YAML ? objection(task) : Optional.of("correctness witnesses are written in YAML only"));
        return YamlWitness.ofProof(task, assumptions, files, now);
    }

    private static void refuse(Optional<String> objection) {
        if (objection.isPresent()) {
            throw new NoWitnessException(objection.get());
        }
    }
}
