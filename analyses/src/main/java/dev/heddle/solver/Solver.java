package dev.heddle.solver;

import com.microsoft.z3.Native;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;
import org.sosy_lab.java_smt.basicimpl.AbstractFormulaManager;

/** Decides the terms of one {@code Terms} with Z3, until a deadline. Not thread-safe. */
public final class Solver implements AutoCloseable {
    private static final long STEP_NANOS = 400;
    private static final long START_NANOS = 10_000_000;

    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private final ShutdownManager shutdown = ShutdownManager.create();
    private final BitSet nodes = new BitSet();

    /** Started by the first query that needs it. */
    private @Nullable Z3 z3;

    private int calls;
    private long steps;

    private record Z3(SolverContext context, long handle, Z3Meter meter, FormulaTranslator translator) {}

    public Solver(Deadline deadline, Stopwatch stopwatch) {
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
        if (constraints.stream().anyMatch(Term::isFalse)) {
            return Optional.empty();
        }
        // Counted first, so that the size is right even if the deadline passes during translation.
        constraints.forEach(constraint -> constraint.visitNew(nodes, node -> {}));
        if (z3 == null) {
            z3 = start();
        }
        FormulaTranslator translator = z3.translator();
        List<BooleanFormula> formulas =
                constraints.stream().map(translator::translate).toList();
        calls++;
        stopwatch.start();
        try (ProverEnvironment prover =
                z3.context().newProverEnvironment(SolverContext.ProverOptions.GENERATE_MODELS)) {
            Alarm alarm = new Alarm(deadline, interrupter(z3.handle()));
            try {
                for (BooleanFormula formula : formulas) {
                    prover.addConstraint(formula);
                }
                z3.meter().limitNextQuery();
                return prover.isUnsat() ? Optional.empty() : Optional.of(assignment(prover, translator));
            } finally {
                alarm.cancel();
                z3.meter().charge(() -> stepsSoFar(prover));
                steps = stepsSoFar(prover);
            }
        } catch (InterruptedException | SolverException | RuntimeException failure) {
            if (deadline.remaining().isZero()) {
                throw new OutOfTimeException();
            }
            throw new UndecidedException("Z3 gave up: " + failure.getMessage(), failure);
        } finally {
            stopwatch.stop();
        }
    }

    /** The number of distinct nodes in all constraints so far. */
    public int formulaSize() {
        return nodes.cardinality();
    }

    public int calls() {
        return calls;
    }

    /** Z3's own count of its work, which does not depend on the machine's speed. */
    public long steps() {
        return steps;
    }

    @Override
    public void close() {
        if (z3 != null) {
            z3.context().close();
        }
    }

    private long stepsSoFar(ProverEnvironment prover) {
        String count = prover.getStatistics().get("rlimit count");
        return count == null ? steps : (long) Double.parseDouble(count);
    }

    /** JavaSMT interrupts only once, and Z3 forgets an interrupt that comes just before its search begins. */
    private Runnable interrupter(long handle) {
        return () -> {
            shutdown.requestShutdown("deadline");
            Native.interrupt(handle);
        };
    }

    private Z3 start() {
        deadline.check(START_NANOS);
        Z3Natives.load();
        try {
            // Without this JavaSMT frees no formula, and Z3 then takes quadratic time to close the context.
            Configuration configuration = Configuration.builder()
                    .setOption("solver.z3.usePhantomReferences", "true")
                    .build();
            SolverContext context = new SolverContextFactory(
                            configuration, LogManager.createNullLogManager(), shutdown.getNotifier(), library -> {})
                    .generateContext(SolverContextFactory.Solvers.Z3);
            long handle = (Long) ((AbstractFormulaManager<?, ?, ?, ?>) context.getFormulaManager()).getEnvironment();
            return new Z3(
                    context,
                    handle,
                    new Z3Meter(handle, deadline, STEP_NANOS),
                    new FormulaTranslator(context.getFormulaManager(), deadline));
        } catch (InvalidConfigurationException invalid) {
            throw new UndecidedException("Z3 cannot be started", invalid);
        }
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
