package dev.heddle.system;

import dev.heddle.facts.SitePair;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The threads of a program and their variables. A state has a location for each thread and a value for each variable.
 * Every run of the program without signed overflow is a run of the system, up to the first stop location that it
 * reaches. The reverse holds unless the run has an {@link Action.Approximates} event.
 */
public final class TransitionSystem {
    private final Program program;
    private final List<ThreadGraph> threads;
    private final Map<Variable, BigInteger> initial;
    private final Set<Variable> shared = new HashSet<>();
    private final Liveness liveness;
    private final List<Variable> variables;

    /** Slices the threads: it drops the updates whose values can reach no guard and no event. */
    public TransitionSystem(
            Program program, List<ThreadGraph> unsliced, Map<Variable, BigInteger> initial, Deadline deadline) {
        this.program = program;
        this.initial = initial;
        Set<Variable> seen = new HashSet<>();
        unsliced.forEach(thread -> thread.variables().stream()
                .filter(variable -> !seen.add(variable))
                .forEach(shared::add));
        liveness = new Liveness(unsliced, shared, thread -> List.of(), deadline);
        threads = unsliced.stream().map(liveness::slice).toList();
        variables = threads.stream()
                .flatMap(thread -> thread.variables().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public Program program() {
        return program;
    }

    public List<ThreadGraph> threads() {
        return threads;
    }

    public ThreadGraph thread(int index) {
        return threads.get(index);
    }

    public Stream<Edge> edges() {
        return threads.stream().flatMap(thread -> thread.edges().stream());
    }

    /** All state variables, by name. */
    public List<Variable> variables() {
        return variables;
    }

    /** Whether several threads use the variable; if not, it is a local of the one that does. */
    public boolean isShared(Variable variable) {
        return shared.contains(variable);
    }

    /** The locals of a thread whose values at a location can matter. */
    public Set<Variable> live(int thread, int location) {
        return liveness.at(thread, location);
    }

    /** There is one initial state, with every thread at location 0. */
    public BigInteger initial(Variable variable) {
        return initial.getOrDefault(variable, BigInteger.ZERO);
    }

    /** Each way for two threads to race at one of the pairs of statements, which must be watched. */
    public List<RaceCondition> races(Collection<SitePair> pairs) {
        return RaceCondition.find(this, Set.copyOf(pairs));
    }

    /**
     * The system in which a thread runs from one of its {@code cuts} to the next in one edge. The cuts must include
     * location 0, all that are not running, and one on each cycle. Locations keep their numbers.
     */
    public TransitionSystem contracted(IntFunction<BitSet> cuts, Deadline deadline) {
        List<ThreadGraph> contracted = new ArrayList<>();
        for (ThreadGraph thread : threads) {
            BitSet kept = cuts.apply(thread.index());
            contracted.add(
                    thread.with(thread.contracted(kept, deadline).edges()).restrictedTo(kept));
        }
        return with(contracted, deadline);
    }

    public TransitionSystem with(List<ThreadGraph> replacement, Deadline deadline) {
        return new TransitionSystem(program, replacement, initial, deadline);
    }

    @Override
    public String toString() {
        return threads.stream().map(ThreadGraph::toString).collect(Collectors.joining("\n"));
    }
}
