package dev.heddle.engine.redcomp;

import com.google.common.collect.Maps;
import dev.heddle.engine.redcomp.BlockSteps.ClauseStep;
import dev.heddle.graph.Graphs;
import dev.heddle.solver.horn.Clause;
import dev.heddle.solver.horn.HornAnswer;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.Edge;
import dev.heddle.system.SystemRun;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The transitive closure of the steps from one loop head back to it, as clauses. For a head inside a block these are
 * the block's own steps (T1 and T2); for one outside, the interfering steps of all threads (T3 and T4). Of the first
 * state, the closure keeps only the variables that matter to the question.
 */
final class LoopClosure {
    private static final String FIRST = "first step";

    private final ReducedProgram program;
    private final BlockSteps steps;
    private final SafetyRule rule;
    private final int thread;
    private final int head;
    private final boolean inside;
    private final List<LoopClosure> ending;

    private LoopClosure(SafetyRule rule, int thread, int head, List<LoopClosure> ending) {
        this.ending = ending;
        program = rule.program();
        steps = rule.steps();
        this.rule = rule;
        this.thread = thread;
        this.head = head;
        inside = !program.isOutside(thread, head);
    }

    /** Heads such that every cycle within a block has one inside, and every other cycle one outside. */
    static List<LoopClosure> all(SafetyRule rule) {
        ReducedProgram program = rule.program();
        List<LoopClosure> loops = new ArrayList<>();
        for (ThreadGraph graph : program.system().threads()) {
            int thread = graph.index();
            BitSet heads = new BitSet();
            for (int location : program.outside(thread)) {
                heads.set(location, returnsTo(graph, location, heads::get));
            }
            program.edges(thread).stream()
                    .map(Edge::source)
                    .filter(location -> !program.isOutside(thread, location))
                    .forEach(location ->
                            heads.set(location, returnsTo(graph, location, other -> program.isOutside(thread, other))));
            graph.inProgramOrder().stream()
                    .filter(heads::get)
                    .forEach(head -> loops.add(new LoopClosure(rule, thread, head, List.of())));
        }
        return loops;
    }

    private static boolean returnsTo(ThreadGraph graph, int location, IntPredicate barred) {
        return !barred.test(location)
                && Graphs.<Integer>reachable(
                                graph.successors(location),
                                next -> barred.test(next) ? List.of() : graph.successors(next))
                        .contains(location);
    }

    /** An endless run leaves loops that are known to end only finitely often, so the closure can do without them. */
    LoopClosure after(List<LoopClosure> proved) {
        return new LoopClosure(
                rule,
                thread,
                head,
                proved.stream().filter(loop -> loop.inside == inside).toList());
    }

    /** Clauses that have a solution if the closure lies within the rankings. */
    List<Clause> outside(Rankings rankings) {
        return clauses(rankings.variables(), (first, second) -> Logic.not(rankings.relate(first, second)));
    }

    /** Clauses that have no solution if some state repeats. */
    List<Clause> repeating() {
        return clauses(
                variables(),
                (first, second) -> Logic.all(variables().stream()
                        .map(variable -> Logic.equal(first.apply(variable.value()), second.apply(variable.value())))
                        .toList()));
    }

    /** The variables that matter at the head. */
    List<Variable> variables() {
        Set<Variable> live = program.system().live(thread, head);
        Stream<Variable> others = program.state().stream()
                .filter(variable -> inside
                        ? program.system().isShared(variable)
                        : !program.locals(thread).contains(variable));
        return Stream.concat(others, live.stream().sorted()).toList();
    }

    /** Those of them that the thread itself reads. */
    List<Variable> ownVariables() {
        Set<Variable> read = program.edges(thread).stream()
                .flatMap(edge -> edge.reads().stream())
                .collect(Collectors.toSet());
        return variables().stream().filter(read::contains).toList();
    }

    Lasso lasso(HornAnswer.Derivation derivation) {
        List<Firing> firings = rule.firings(derivation);
        int start = 0;
        while (!firings.get(start).instance().clause().label().endsWith(FIRST)) {
            start++;
        }
        // A whole block is the first step, and that block's last edge has the label.
        while (!inside && !program.isOutside(thread, firings.get(start).edge().source())) {
            start--;
        }
        SystemRun run = new SystemRun(program.system());
        firings.subList(0, start).forEach(firing -> firing.makeIn(run));
        Map<Variable, BigInteger> before = snapshot(run);
        firings.subList(start, firings.size()).forEach(firing -> firing.makeIn(run));
        return new Lasso(firings.subList(0, start), firings.subList(start, firings.size()), before, snapshot(run));
    }

    boolean repeats(Lasso lasso) {
        return variables().stream().noneMatch(lasso::changes);
    }

    Optional<Variable> movedCounter(Lasso lasso) {
        return program.system().threads().stream()
                .map(other -> program.counter(other.index()))
                .filter(lasso::changes)
                .findFirst();
    }

    String name() {
        return "thread" + thread + "-location" + head;
    }

    @Override
    public String toString() {
        return "the loop of " + program.system().thread(thread).name() + " at " + program.describe(thread, head);
    }

    private Map<Variable, BigInteger> snapshot(SystemRun run) {
        Map<Variable, Expression> values = new HashMap<>(Maps.transformValues(run.values(), Integers::of));
        for (ThreadGraph other : program.system().threads()) {
            int location = run.location(other.index());
            program.forgetDeadLocals(other.index(), location, values);
            values.put(program.counter(other.index()), program.counterValue(other.index(), location));
        }
        return Maps.transformValues(values, Expression::number);
    }

    private List<Clause> clauses(List<Variable> kept, BiFunction<Substitution, Substitution, Expression> error) {
        List<Variable> saved = kept.stream().map(LoopClosure::saved).toList();
        Substitution atHead =
                Substitution.of(inside ? steps.summary(thread, head).current() : Map.of());

        List<Clause> clauses = rule.unified();
        String label = inside ? "T1" : "T3";

        for (ClauseStep step : inside
                ? steps.inner().stream().filter(own -> own.thread() == thread).toList()
                : steps.interfering()) {
            Relation target = round(step.edge().target(), saved);
            // Inside a block, the closure stands in for LStep once it has begun.
            Expression open = Logic.all(
                    ending.stream().map(loop -> Logic.not(loop.isLeftBy(step))).toList());
            ClauseStep later = new ClauseStep(
                    step.edge(), inside ? List.of() : step.premises(), Logic.and(step.constraint(), open), step.next());
            clauses.add(rule.taking(
                    label, List.of(round(step.edge().source(), saved).asIs()), later, target.with(step.next())));
            if (!isLeftBy(step).isFalse()) {
                Map<Variable, Expression> first = new HashMap<>(step.next());
                kept.forEach(variable -> first.put(saved(variable), atHead.apply(variable.value())));
                ClauseStep leaving = new ClauseStep(
                        step.edge(), step.premises(), Logic.and(step.constraint(), isLeftBy(step)), step.next());
                clauses.add(rule.taking(
                        label + ", " + FIRST, List.of(rule.reachable().asIs()), leaving, target.with(first)));
            }
        }
        Expression back = Logic.and(
                inside ? Logic.TRUE : program.at(thread, head),
                error.apply(new Substitution(variable -> saved(variable).value()), atHead));
        clauses.add(new Clause(inside ? "T2" : "T4", List.of(round(head, saved).asIs()), back, null));
        clauses.removeIf(clause -> clause.constraint().isFalse());
        return clauses;
    }

    private Expression isLeftBy(ClauseStep step) {
        if (step.thread() != thread) {
            return Logic.FALSE;
        }
        return inside ? Logic.of(step.edge().source() == head) : program.at(thread, head);
    }

    private static Variable saved(Variable variable) {
        return Variable.unbounded("first:" + variable.name());
    }

    private Relation round(int location, List<Variable> saved) {
        Set<Variable> parameters = new LinkedHashSet<>(saved);
        parameters.addAll(program.state());
        if (inside) {
            parameters.addAll(steps.summary(thread, location).relation().parameters());
        }
        return new Relation(inside ? "LRound:" + location : "IRound", List.copyOf(parameters));
    }
}
