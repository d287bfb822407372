package dev.heddle.engine.redcomp;

import com.google.common.collect.Maps;
import dev.heddle.graph.Graphs;
import dev.heddle.solver.horn.Atom;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The steps of all threads, sorted as in section V-B. For each loop head inside a block there is one relation LStep,
 * between the values at the block's beginning and, primed, the current ones. It has only the variables that the block
 * has used by then.
 */
final class BlockSteps {

    private final ReducedProgram program;
    private final Map<InnerLocation, Summary> summaries = new LinkedHashMap<>();
    private final List<ClauseStep> entering = new ArrayList<>();
    private final List<ClauseStep> inner = new ArrayList<>();
    private final List<ClauseStep> interfering = new ArrayList<>();

    /**
     * An edge as a part of a clause: given the premises and the constraint, the variables get new values.
     *
     * @param premises the block so far, if the edge leaves a location inside one
     */
    record ClauseStep(Edge edge, List<Atom> premises, Expression constraint, Map<Variable, Expression> next) {
        int thread() {
            return edge.thread();
        }
    }

    record InnerLocation(int thread, int location) {}

    /** {@code current} gives the primed copy of each variable that the block may have changed. */
    record Summary(Relation relation, Map<Variable, Expression> current) {}

    BlockSteps(ReducedProgram program) {
        this.program = program;
        for (ThreadGraph thread : program.system().threads()) {
            for (Edge edge : program.edges(thread.index())) {
                boolean fromOutside = program.isOutside(thread.index(), edge.source());
                (program.isOutside(thread.index(), edge.target()) ? interfering : fromOutside ? entering : inner)
                        .add(clauseStep(edge));
            }
        }
    }

    /** From outside into a block; {@code next} is over the parameters of the target's LStep. */
    List<ClauseStep> entering() {
        return Collections.unmodifiableList(entering);
    }

    /** Within a block, likewise. */
    List<ClauseStep> inner() {
        return Collections.unmodifiableList(inner);
    }

    /** Those that others see: whole blocks, and steps outside. Here {@code next} is over the state. */
    List<ClauseStep> interfering() {
        return Collections.unmodifiableList(interfering);
    }

    static Variable primed(Variable variable) {
        return variable.withSuffix("'");
    }

    Map<InnerLocation, Summary> summaries() {
        return Collections.unmodifiableMap(summaries);
    }

    Summary summary(int thread, int location) {
        return summaries.computeIfAbsent(new InnerLocation(thread, location), this::summarize);
    }

    Atom after(ClauseStep clauseStep) {
        return summary(clauseStep.thread(), clauseStep.edge().target())
                .relation()
                .with(clauseStep.next());
    }

    private ClauseStep clauseStep(Edge edge) {
        int thread = edge.thread();
        Summary before = program.isOutside(thread, edge.source()) ? null : summary(thread, edge.source());
        Map<Variable, Expression> values = new HashMap<>(before == null ? Map.of() : before.current());
        Edge seen = edge.map(Substitution.of(Map.copyOf(values)));
        values.putAll(seen.updates());
        Map<Variable, Expression> next = new HashMap<>();
        if (program.isOutside(thread, edge.target())) {
            next.putAll(values);
            next.keySet().retainAll(Set.copyOf(program.state()));
            program.forgetDeadLocals(thread, edge.target(), next);
            next.put(program.counter(thread), program.counterValue(thread, edge.target()));
        } else {
            summary(thread, edge.target())
                    .current()
                    .keySet()
                    .forEach(variable -> next.put(primed(variable), values.getOrDefault(variable, variable.value())));
        }
        Expression constraint = Variable.bounding(seen.guard(), seen.updates().values());
        return before == null
                ? new ClauseStep(edge, List.of(), Logic.and(program.at(thread, edge.source()), constraint), next)
                : new ClauseStep(edge, List.of(before.relation().asIs()), constraint, next);
    }

    private Summary summarize(InnerLocation head) {
        TransitionSystem system = program.system();
        ThreadGraph thread = system.thread(head.thread());
        Set<Variable> used = new TreeSet<>();
        Set<Variable> changed = new TreeSet<>();
        Graphs.reachable(
                        List.of(head.location()),
                        location -> thread.into(location).stream()
                                .map(Edge::source)
                                .filter(source -> !program.isOutside(head.thread(), source))
                                .toList())
                .stream()
                .flatMap(location -> thread.into(location).stream())
                .forEach(edge -> {
                    used.addAll(edge.reads());
                    changed.addAll(edge.updates().keySet());
                });
        changed.removeIf(variable -> variable.low().equals(variable.high())
                || (!system.isShared(variable)
                        && !system.live(head.thread(), head.location()).contains(variable)));
        used.addAll(changed);
        used.add(program.counter(head.thread()));
        List<Variable> parameters =
                new ArrayList<>(program.state().stream().filter(used::contains).toList());
        changed.forEach(variable -> parameters.add(primed(variable)));
        Map<Variable, Expression> current =
                Maps.toMap(changed, variable -> primed(variable).value());
        return new Summary(new Relation("LStep:" + thread.name() + ":" + head.location(), parameters), current);
    }
}
