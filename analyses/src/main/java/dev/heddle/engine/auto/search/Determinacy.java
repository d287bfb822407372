package dev.heddle.engine.auto.search;

import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks for a proof by a {@link SingleRun}, and leaves more values open whenever one turns out not to be fixed. */
public final class Determinacy {
    private final Commutation commutation;
    private final Property property;
    private @Nullable SingleRun run;

    /** Takes a {@code program} that makes the same moves as the one that the facts are of. */
    public Determinacy(Program program, Facts facts, Property property, Deadline deadline) {
        this.property = property;
        commutation = new Commutation(facts, property, deadline);
        run = allThreadsCanEnd(facts) ? new SingleRun(new Outline(program, Set.of()), commutation, property) : null;
    }

    /** Gives {@code holds}, if it finds a proof in time. A further call goes on from where this one stopped. */
    public Optional<Result> attempt(Deadline deadline) {
        while (run != null) {
            SingleRun.End end = run.run(deadline).orElse(null);
            if (end == null) {
                break;
            } else if (end.proves()) {
                return Optional.of(Result.holds(
                                ProofMethod.SEARCH,
                                "each thread makes the same steps under every schedule, and they have no violation")
                        .plusStats(Map.of("singleRunInstructions", run.instructions())));
            }
            run = end.retry()
                    .map(outline -> new SingleRun(outline, commutation, property))
                    .orElse(null);
        }
        return Optional.empty();
    }

    static boolean allThreadsCanEnd(Facts facts) {
        Set<AbstractThread> ending = facts.pointsTo()
                .points()
                .filter(Point::endsThread)
                .map(point -> point.context().thread())
                .collect(Collectors.toSet());
        return facts.pointsTo().threads().stream()
                .allMatch(thread -> thread.parent() == null || ending.contains(thread));
    }
}
