package dev.heddle.engine.causal.proof;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A transition system in the paper's form: transitions, an initial state, and error states. */
public final class SafetyProblem {
    /** The actions of the initial abstraction. */
    public static final int INITIAL = 0;

    public static final int ERROR = 1;

    private final TransitionSystem system;
    private final List<Variable> locations;
    private final Set<Variable> locationSet;
    private final SystemStep initialization;
    private final Map<SystemStep, Edge> edges = new LinkedHashMap<>();
    private final ListMultimap<Variable, SystemStep> writers = ArrayListMultimap.create();
    private final List<Expression> errors;

    /** The system is in error when one of the formulas is true. */
    public SafetyProblem(TransitionSystem system, List<Expression> errors) {
        this.system = system;
        this.errors = List.copyOf(new LinkedHashSet<>(errors));
        locations = system.threads().stream().map(SafetyProblem::locationOf).toList();
        locationSet = Set.copyOf(locations);
        Map<Variable, Expression> initial = new LinkedHashMap<>();
        locations.forEach(location -> initial.put(location, Integers.ZERO));
        system.variables().forEach(variable -> initial.put(variable, Integers.of(system.initial(variable))));
        initialization = new SystemStep("init", Logic.TRUE, initial, Set.of());
        system.edges().forEach(edge -> add(system.thread(edge.thread()), edge));
    }

    public static Expression at(ThreadGraph thread, int location) {
        return Logic.equal(locationOf(thread).value(), location);
    }

    /** With more than two values, so that each test of it stays an equation. */
    private static Variable locationOf(ThreadGraph thread) {
        BigInteger last = BigInteger.valueOf(Math.max(2, thread.locations().size()));
        return new Variable("pc(" + thread.name() + ")", BigInteger.ZERO, last, false);
    }

    private void add(ThreadGraph thread, Edge edge) {
        List<Expression> guard = new ArrayList<>(List.of(at(thread, edge.source()), edge.guard()));
        // Formulas are simplified by the variables' bounds, so a step that overflows them must not be taken.
        edge.updates()
                .forEach((variable, value) ->
                        guard.add(Substitution.of(Map.of(variable, value)).apply(variable.inRange())));
        Map<Variable, Expression> updates = new LinkedHashMap<>(edge.updates());
        updates.put(locations.get(edge.thread()), Integers.of(edge.target()));
        String name = thread.name() + ": " + edge.source() + " -> " + edge.target();
        SystemStep transition = new SystemStep(name, Logic.all(guard), updates, edge.inputs());
        edges.put(transition, edge);
        Stream.concat(updates.keySet().stream(), transition.inputs().stream())
                .forEach(variable -> writers.put(variable, transition));
    }

    public TransitionSystem system() {
        return system;
    }

    /** Its updates are the initial state. It comes before every run, and is none of the {@link #transitions}. */
    public SystemStep initialization() {
        return initialization;
    }

    public Set<SystemStep> transitions() {
        return edges.keySet();
    }

    public Edge edgeOf(SystemStep transition) {
        return Objects.requireNonNull(edges.get(transition));
    }

    /** The location variable of each thread. */
    public List<Variable> locations() {
        return locations;
    }

    /** Whether the formula says that a thread is at one location. */
    public boolean isLocation(Expression formula) {
        return formula.kind() == Expression.Kind.EQUAL
                && formula.operand(0).kind() == Expression.Kind.VARIABLE
                && locationSet.contains(formula.operand(0).variable());
    }

    /** All transitions that can change the value of one of the expressions. */
    public Set<SystemStep> writersOf(Collection<Expression> expressions) {
        Set<SystemStep> found = new LinkedHashSet<>();
        Expression.variablesOf(expressions).forEach(variable -> found.addAll(writers.get(SystemStep.head(variable))));
        return found;
    }

    public List<Expression> errors() {
        return errors;
    }

    /** The trace that every run to an error has. */
    public List<Fact> initialAbstraction() {
        return List.of(
                new Fact.Is(INITIAL, initialization),
                new Fact.Order(INITIAL, ERROR),
                new Fact.Before(ERROR, Logic.any(errors)));
    }
}
