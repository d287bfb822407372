package dev.heddle.engine.causal;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.heddle.engine.causal.Decision.Firing;
import dev.heddle.engine.causal.proof.CompiledExpression;
import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.limits.Deadline;
import dev.heddle.system.Edge;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** States that runs have reached, the initial one among them. They only guide a proof, and are no part of it. */
final class KnownStates {
    private static final int STEPS_PER_TRANSITION = 32;
    private static final int MAX_STEPS = 30_000;
    private static final int SHORT_RUN = 32;

    private final SafetyProblem problem;

    private final Prover prover;
    private final Deadline deadline;
    private final Random random = new Random(0);
    private final List<Reached> states = new ArrayList<>();
    private final Map<List<BigInteger>, Reached> byValues = new HashMap<>();
    private final Map<Expression, Column> columns = new HashMap<>();

    private final Map<Variable, Integer> slots = new HashMap<>();
    private final Map<Expression, CompiledExpression> compiled = new HashMap<>();
    private final ListMultimap<Place, SystemStep> leaving = ArrayListMultimap.create();

    private record Place(int thread, int location) {}

    /** A state, and the run to it. */
    record Reached(
            List<BigInteger> values,
            @Nullable Reached previous,
            @Nullable Firing firing) {
        List<Firing> run() {
            List<Firing> run = new ArrayList<>();
            for (Reached state = this; state != null && state.firing != null; state = state.previous) {
                run.add(state.firing);
            }
            return Lists.reverse(run);
        }
    }

    /** In which of the first {@code length} states a formula is true. */
    private static final class Column {
        final BitSet truths = new BitSet();
        int length;
    }

    /** Knows only the initial state. */
    KnownStates(SafetyProblem problem, Prover prover, Deadline deadline) {
        this.problem = problem;
        this.prover = prover;
        this.deadline = deadline;
        Map<Variable, Expression> initial = problem.initialization().updates();
        initial.keySet().forEach(variable -> slots.put(variable, slots.size()));
        for (SystemStep transition : problem.transitions()) {
            Edge edge = problem.edgeOf(transition);
            leaving.put(new Place(edge.thread(), edge.source()), transition);
        }
        add(new Reached(initial.values().stream().map(Expression::number).toList(), null, null));
    }

    /** Adds the states of seeded random runs, enough to take each transition some times. */
    void sample() {
        int transitions = problem.transitions().size();
        int threads = problem.locations().size();
        int steps = Math.min(MAX_STEPS, STEPS_PER_TRANSITION * (transitions + SHORT_RUN));
        for (int run = 0; steps > 0; run++) {
            // Where all threads compete at once, some states hardly occur, so most runs favour a few.
            int favoured = run % 4 == 3 ? threads : Math.min(threads, 1 + run % 4);
            int length = run % 8 == 7 ? 8 * SHORT_RUN : SHORT_RUN + 2 * favoured * transitions / threads;
            steps -= 1 + wander(states.get(0), run % threads, favoured, length);
        }
    }

    /** Adds some states that follow one. */
    void wanderFrom(Reached state) {
        wander(
                state,
                random.nextInt(problem.locations().size()),
                problem.locations().size(),
                SHORT_RUN);
    }

    Reached extend(Reached state, Firing firing) {
        List<BigInteger> values = new ArrayList<>(state.values);
        firing.transition()
                .updates()
                .forEach((variable, value) ->
                        values.set(slot(variable), compile(value).value(state.values, firing.inputs())));
        return add(new Reached(values, state, firing));
    }

    int size() {
        return states.size();
    }

    /** In how many states the formula is true; -1 if that depends on inputs. */
    int count(Expression formula) {
        return compile(formula).readsInputs() ? -1 : column(formula).cardinality();
    }

    /** A state in which, for some inputs, all the formulas are true. */
    Optional<Reached> find(List<Expression> formulas) {
        BitSet candidates = new BitSet();
        candidates.set(0, states.size());
        List<Expression> withInputs = new ArrayList<>();
        List<CompiledExpression> unlisted = new ArrayList<>();
        for (Expression formula : formulas) {
            CompiledExpression code = compile(formula);
            if (code.readsInputs()) {
                withInputs.add(formula);
            } else if (columns.containsKey(formula)) {
                candidates.and(column(formula));
            } else {
                unlisted.add(code);
            }
        }
        List<Variable> read = Expression.variablesOf(withInputs).stream()
                .filter(variable -> !variable.input())
                .toList();
        Set<List<BigInteger>> tried = new HashSet<>();
        for (int index = candidates.nextSetBit(0); index >= 0; index = candidates.nextSetBit(index + 1)) {
            Reached state = states.get(index);
            if (unlisted.stream().allMatch(formula -> formula.holds(state.values(), Map.of()))
                    && tried.add(read.stream()
                            .map(variable -> state.values.get(slot(variable)))
                            .toList())
                    && inputsFor(withInputs, state).isPresent()) {
                return Optional.of(state);
            }
        }
        return Optional.empty();
    }

    /** Inputs for which all the formulas are true in the state. */
    Optional<Map<Variable, BigInteger>> inputsFor(List<Expression> formulas, Reached state) {
        deadline.check();
        Substitution values =
                new Substitution(variable -> variable.input() ? null : Integers.of(state.values.get(slot(variable))));
        return prover.solve(formulas.stream().map(values).toList());
    }

    private BitSet column(Expression formula) {
        Column column = columns.computeIfAbsent(formula, unused -> new Column());
        CompiledExpression code = compile(formula);
        for (; column.length < states.size(); column.length++) {
            column.truths.set(
                    column.length, code.holds(states.get(column.length).values(), Map.of()));
        }
        return column.truths;
    }

    private Reached add(Reached state) {
        Reached earlier = byValues.putIfAbsent(state.values(), state);
        if (earlier != null) {
            return earlier;
        }
        states.add(state);
        return state;
    }

    /** Moves the leader and some other threads, and the rest only when these cannot. Gives the number of steps. */
    private int wander(Reached start, int leader, int favoured, int length) {
        List<Integer> threads =
                IntStream.range(0, problem.locations().size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(threads, random);
        Collections.swap(threads, 0, threads.indexOf(leader));
        Reached state = start;
        for (int steps = 0; steps < length; steps++) {
            deadline.check();
            Collections.swap(threads, 0, random.nextBoolean() ? 0 : random.nextInt(favoured));
            Firing firing = null;
            for (int turn = 0; turn < threads.size() && firing == null; turn++) {
                firing = enabled(threads.get(turn), state);
            }
            if (firing == null) {
                return steps;
            }
            state = extend(state, firing);
        }
        return length;
    }

    private @Nullable Firing enabled(int thread, Reached state) {
        int location = state.values.get(slot(problem.locations().get(thread))).intValue();
        Map<Variable, BigInteger> inputs = new HashMap<>();
        for (SystemStep transition : leaving.get(new Place(thread, location))) {
            transition.inputs().forEach(input -> inputs.computeIfAbsent(input, this::smallValue));
            if (transition.guard().stream().allMatch(literal -> compile(literal).holds(state.values, inputs))) {
                return new Firing(transition, inputs);
            }
        }
        return null;
    }

    private BigInteger smallValue(Variable input) {
        int value = random.nextBoolean() ? random.nextInt(2) : random.nextInt(16) - 4;
        return BigInteger.valueOf(value).max(input.low()).min(input.high());
    }

    private int slot(Variable variable) {
        return Objects.requireNonNull(slots.get(variable));
    }

    private CompiledExpression compile(Expression expression) {
        return compiled.computeIfAbsent(expression, unused -> new CompiledExpression(expression, slots));
    }
}
