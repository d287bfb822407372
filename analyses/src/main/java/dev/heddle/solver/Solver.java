package dev.heddle.solver;

import com.google.common.primitives.Ints;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;

/** Decides the terms of one {@code Terms}, until a deadline. Not thread-safe. */
public final class Solver implements AutoCloseable {
    private static final long START_NANOS = 10_000_000;

    /** A short attempt has about twice the steps that it takes to turn the formula into clauses. */
    private static final int ATTEMPT_STEPS_FOR_A_NODE = 150;

    private static final int ATTEMPT_BASE_STEPS = 500_000;

    private final SolverName name;
    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private final BitSet nodes = new BitSet();

    /** Started by the first query that needs it. */
    private @Nullable Backend backend;

    private int calls;
    private int narrowedAnswers;
    private long steps;

    private interface Strategy {
        Optional<Assignment> solve(Backend started, List<BooleanFormula> formulas)
                throws InterruptedException, SolverException;
    }

    /** A deadline that counts work needs Z3, since the others do not count theirs. */
    public Solver(SolverName name, Deadline deadline, Stopwatch stopwatch) {
        if (deadline.countsWork() && name != SolverName.Z3) {
            throw new IllegalArgumentException(name.title() + " does not count its work");
        }
        this.name = name;
        this.deadline = deadline;
        this.stopwatch = stopwatch;
    }

    /**
     * Values that make all constraints true, if there are any. Each call has a prover of its own, because Z3
     * bit-blasts, which is much faster here, only when it is not used incrementally.
     *
     * @throws OutOfTimeException at the deadline
     */
    public Optional<Assignment> satisfy(List<Term> constraints) {
        return ask(constraints, this::search);
    }

    /**
     * The same for constraints whose solutions are much easier to find where {@code narrowing} is true. Z3 makes a short attempt
     * at the whole query, then one at that part, and only then a search without a limit. A caller who counts work has short
     * turns of its own.
     */
    public Optional<Assignment> satisfy(List<Term> constraints, Term narrowing) {
        if (name != SolverName.Z3 || deadline.countsWork()) {
            return satisfy(constraints);
        }
        return ask(constraints, (started, formulas) -> {
            try (Z3Attempt whole = new Z3Attempt(started)) {
                Z3Attempt.Answer answer = attempt(whole, formulas);
                if (answer != Z3Attempt.Answer.OPEN) {
                    return answer == Z3Attempt.Answer.SOLUTION ? Optional.of(whole.solution()) : Optional.empty();
                }
            }
            List<BooleanFormula> narrowed = new ArrayList<>(started.translator().translate(List.of(narrowing)));
            narrowed.addAll(formulas);
            try (Z3Attempt part = new Z3Attempt(started)) {
                if (attempt(part, narrowed) == Z3Attempt.Answer.SOLUTION) {
                    narrowedAnswers++;
                    return Optional.of(part.solution());
                }
            }
            return search(started, formulas);
        });
    }

    private Optional<Assignment> ask(List<Term> constraints, Strategy strategy) {
        if (constraints.stream().anyMatch(Term::isFalse)) {
            return Optional.empty();
        }
        // Counted first, so that the size is right even if the deadline passes during translation.
        constraints.forEach(constraint -> constraint.visitNew(nodes, node -> {}));
        if (backend == null) {
            deadline.check(START_NANOS);
            backend = Backend.start(name, deadline);
        }
        List<BooleanFormula> formulas = backend.translator().translate(constraints);
        calls++;
        stopwatch.start();
        try {
            return strategy.solve(backend, formulas);
        } catch (InterruptedException | SolverException | RuntimeException failure) {
            if (deadline.remaining().isZero()) {
                throw new OutOfTimeException();
            }
            throw new UndecidedException(name.title() + " gave up: " + failure.getMessage(), failure);
        } finally {
            stopwatch.stop();
        }
    }

    private Optional<Assignment> search(Backend started, List<BooleanFormula> formulas)
            throws InterruptedException, SolverException {
        try (ProverEnvironment prover =
                started.context().newProverEnvironment(SolverContext.ProverOptions.GENERATE_MODELS)) {
            Alarm alarm = new Alarm(deadline, started.interrupt());
            try {
                for (BooleanFormula formula : formulas) {
                    prover.addConstraint(formula);
                }
                started.meter().ifPresent(Z3Meter::limitNextQuery);
                return prover.isUnsat() ? Optional.empty() : Optional.of(assignment(prover, started.translator()));
            } finally {
                alarm.cancel();
                started.meter().ifPresent(meter -> {
                    meter.charge(() -> stepsSoFar(prover));
                    steps = stepsSoFar(prover);
                });
            }
        }
    }

    private Z3Attempt.Answer attempt(Z3Attempt attempt, List<BooleanFormula> formulas) {
        Alarm alarm = new Alarm(deadline, Objects.requireNonNull(backend).interrupt());
        Z3Attempt.Answer answer;
        try {
            answer = attempt.check(
                    formulas, Ints.saturatedCast(ATTEMPT_BASE_STEPS + (long) ATTEMPT_STEPS_FOR_A_NODE * formulaSize()));
        } finally {
            alarm.cancel();
        }
        // An interrupted Z3 can have skipped work.
        if (deadline.remaining().isZero()) {
            throw new OutOfTimeException();
        }
        steps = attempt.stepsOfContext();
        return answer;
    }

    /** The number of distinct nodes in all constraints so far. */
    public int formulaSize() {
        return nodes.cardinality();
    }

    public int calls() {
        return calls;
    }

    /** How many queries were answered only where their narrowing is true. */
    public int narrowedAnswers() {
        return narrowedAnswers;
    }

    /** Z3's own count of its work, which does not depend on the machine's speed. The other solvers have none. */
    public OptionalLong steps() {
        return name == SolverName.Z3 ? OptionalLong.of(steps) : OptionalLong.empty();
    }

    @Override
    public void close() {
        if (backend != null) {
            backend.context().close();
        }
    }

    private long stepsSoFar(ProverEnvironment prover) {
        String count = prover.getStatistics().get("rlimit count");
        return count == null ? steps : (long) Double.parseDouble(count);
    }

    /** Copies the model, because using a formula after its context is closed crashes the JVM. */
    private static Assignment assignment(ProverEnvironment prover, FormulaTranslator translator)
            throws SolverException {
        Map<Term, Long> values = new HashMap<>();
        try (Model model = prover.getModel()) {
            for (Term symbol : translator.symbols()) {
                Object value = model.evaluate(translator.formula(symbol));
                values.put(
                        symbol,
                        value instanceof BigInteger number ? number.longValue() : Boolean.TRUE.equals(value) ? 1L : 0L);
            }
        }
        return new Assignment(symbol -> values.getOrDefault(symbol, 0L));
    }
}
