package dev.heddle.engine;

import com.google.common.base.Joiner;
import com.google.common.collect.Sets;
import dev.heddle.model.Program;
import dev.heddle.solver.SolverName;
import java.util.List;
import java.util.Set;

/**
 * A verification method with its description. It keeps no state between jobs.
 *
 * @param memoryModels those under which its proofs of {@code assertion} and {@code race} cover every run; otherwise, a
 *     weak memory order rules out a proof
 * @param options those that it reads
 * @param parts the kinds of the jobs that it splits a task into
 * @param counters all that its jobs report
 * @param ablations the variants that {@link Options#ablation()} can name
 * @param solvers those that {@link Options#solver()} can name, its default first; none if it has none or several at once
 */
public record Engine(
        String name,
        Set<Property> properties,
        Set<MemoryModel> memoryModels,
        Set<Options.Name> options,
        List<PartKind<?>> parts,
        List<Counter> counters,
        List<Ablation> ablations,
        List<SolverName> solvers,
        Runner runner) {
    public Engine {
        if (properties.contains(Property.ASSERTION)) {
            properties = Sets.immutableEnumSet(Sets.union(properties, Set.of(Property.MEMORY, Property.OVERFLOW)));
        }
    }

    /** Runs one job of a task for one of the engine's properties, on a program whose failures all count. */
    @FunctionalInterface
    public interface Runner {
        Outcome run(Job job, Program program, JobContext context);
    }

    public Engine(
            String name,
            Set<Property> properties,
            Set<MemoryModel> memoryModels,
            Set<Options.Name> options,
            List<PartKind<?>> parts,
            List<Counter> counters,
            Runner runner) {
        this(name, properties, memoryModels, options, parts, counters, List.of(), List.of(), runner);
    }

    public Engine withAblations(Ablation... offered) {
        return new Engine(name, properties, memoryModels, options, parts, counters, List.of(offered), solvers, runner);
    }

    public Engine withSolvers(List<SolverName> offered) {
        return new Engine(name, properties, memoryModels, options, parts, counters, ablations, offered, runner);
    }

    /** Throws {@link IllegalArgumentException} if the options name an ablation or a solver that it would pass over. */
    public void checkVariant(Options chosen) {
        if (chosen.ablation() != null && ablations.stream().noneMatch(ablation -> ablation.isChosenIn(chosen))) {
            List<String> names = ablations.stream().map(Ablation::name).toList();
            throw new IllegalArgumentException("the engine " + name + " has no ablation '" + chosen.ablation()
                    + "'; it has " + (names.isEmpty() ? "none" : String.join(", ", names)));
        }
        if (chosen.solver() != null && !solvers.contains(chosen.solver())) {
            throw new IllegalArgumentException(
                    "the engine " + name + " cannot be given the solver " + chosen.solver() + "; it takes "
                            + (solvers.isEmpty() ? "none" : Joiner.on(", ").join(solvers)));
        }
    }

    /** Whether the part was made to fill spare slots. */
    public boolean isOnDemand(Part part) {
        return parts.stream().anyMatch(kind -> kind.onDemand() && kind.name().equals(part.kind()));
    }

    public boolean isSecondTry(Part part) {
        return parts.stream().anyMatch(kind -> kind.secondTry() && kind.name().equals(part.kind()));
    }

    /** Whether the job of a part may split when it is offered spare slots. */
    public boolean takesSpareSlots(Part part) {
        return part.equals(Part.WHOLE) ? parts.stream().anyMatch(PartKind::onDemand) : isOnDemand(part);
    }

    /** The groups and the final job of a split by warning are the same for all engines, so no runner sees them. */
    public Outcome run(Job job, Program program, JobContext context) {
        if (WarningJobs.isGroup(job)) {
            return WarningJobs.runGroup(job, program, context, this);
        }
        return WarningJobs.isMerge(job) ? WarningJobs.merge(job, counters) : runner.run(job, program, context);
    }
}
