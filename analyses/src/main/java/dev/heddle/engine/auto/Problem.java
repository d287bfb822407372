package dev.heddle.engine.auto;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.auto.machine.MachineSpec;
import dev.heddle.engine.auto.machine.Routines;
import dev.heddle.engine.auto.memory.Memory;
import dev.heddle.engine.auto.memory.SequentialConsistency;
import dev.heddle.engine.auto.reduction.Commutation;
import dev.heddle.engine.auto.search.Search;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.Relevance;
import dev.heddle.facts.SitePair;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.Program;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the methods of one job work on. All that one method learns of another passes through its {@link #findings}. */
final class Problem {
    /** The memory models that the machine implements. */
    private static final Map<MemoryModel, Memory.Model> MEMORIES = Map.of(MemoryModel.SC, SequentialConsistency.MODEL);

    final Job job;
    final Facts facts;
    final Query query;
    final JobContext context;
    final List<RaceWarning> warnings;
    final Findings findings;
    final MemoryModel memoryModel;

    /** The pairs of statements that may race, for all that the static facts show. */
    private final Set<SitePair> possible;

    private @Nullable MachineSpec machines;
    private @Nullable Search search;

    Problem(Job job, Program program, JobContext context) {
        this.job = job;
        this.context = context;
        query = job.query();
        Facts plain = Facts.of(program, context.deadline());
        facts = query.property() == Property.TERMINATION ? plain : plain.sharpened(context.deadline());
        warnings = query.property() == Property.RACE && !WarningJobs.isWarning(job)
                ? plain.raceWarnings(context.deadline())
                : List.of();
        findings = new Findings(facts.program(), query, warnings);
        // For a model that is not implemented, the review of a proof checks that the program cannot tell it from SC.
        memoryModel = MEMORIES.containsKey(query.memoryModel()) ? query.memoryModel() : MemoryModel.SC;
        possible = (warnings.isEmpty() || facts.obstacle().isPresent()
                        ? warnings
                        : facts.raceWarnings(context.deadline()))
                .stream().flatMap(warning -> warning.pairs().stream()).collect(Collectors.toSet());
    }

    /** What a solver has to reach or exclude now: a failure, or a race of a warning that is not settled. */
    Goal goal() {
        if (query.property() != Property.RACE) {
            return new Goal.Failure();
        }
        return WarningJobs.isWarning(job)
                ? WarningJobs.goalOf(job)
                : new Goal.Race(warnings.stream()
                        .filter(warning -> !findings.settled().containsKey(warning))
                        .flatMap(warning -> warning.pairs().stream())
                        .filter(possible::contains)
                        .toList());
    }

    boolean isPossible(RaceWarning warning) {
        return warning.pairs().stream().anyMatch(possible::contains);
    }

    /** Machines run the program without its irrelevant data. */
    MachineSpec machines() {
        if (machines == null) {
            Routines routines = new Routines(
                    Relevance.withoutIrrelevantData(facts, context.deadline()),
                    new Commutation(facts, query.property(), context.deadline())::of);
            machines =
                    new MachineSpec(routines, Objects.requireNonNull(MEMORIES.get(memoryModel)), context.heapBytes());
        }
        return machines;
    }

    Search search() {
        if (search == null) {
            search = new Search(machines(), facts, query.property(), findings);
        }
        return search;
    }

    /** Whether a search has begun, and more work may still let it end in a proof. */
    boolean searchMayProve() {
        return search != null && search.mayProve();
    }

    boolean allThreadsCanEnd() {
        Set<AbstractThread> ending = facts.pointsTo()
                .points()
                .filter(Point::endsThread)
                .map(point -> point.context().thread())
                .collect(Collectors.toSet());
        return facts.pointsTo().threads().stream()
                .allMatch(thread -> thread.parent() == null || ending.contains(thread));
    }
}
