package dev.heddle.solver;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.terms.Assignment;
import dev.heddle.terms.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

/** Decides the terms of one {@code Terms} with Z3, until a deadline. Not thread-safe. */
public final class Solver implements AutoCloseable {
    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private final ShutdownManager shutdown = ShutdownManager.create();
    private final SolverContext context;
    private final FormulaTranslator translator;
    private int calls;

    public Solver(Deadline deadline, Stopwatch stopwatch) {
        this.deadline = deadline;
        this.stopwatch = stopwatch;
        Z3Natives.load();
        try {
            // Without this JavaSMT frees no formula, and Z3 then takes quadratic time to close the context.
            Configuration configuration = Configuration.builder()
                    .setOption("solver.z3.usePhantomReferences", "true")
                    .build();
            context = new SolverContextFactory(
                            configuration, LogManager.createNullLogManager(), shutdown.getNotifier(), library -> {})
                    .generateContext(SolverContextFactory.Solvers.Z3);
        } catch (InvalidConfigurationException invalid) {
            throw new SolverException("Z3 cannot be started", invalid);
        }
        translator = new FormulaTranslator(context.getFormulaManager(), deadline);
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
        List<BooleanFormula> formulas =
                constraints.stream().map(translator::translate).toList();
        calls++;
        stopwatch.start();
        try (ProverEnvironment prover = context.newProverEnvironment(SolverContext.ProverOptions.GENERATE_MODELS)) {
            Alarm alarm = new Alarm(deadline, () -> shutdown.requestShutdown("deadline"));
            try {
                for (BooleanFormula formula : formulas) {
                    prover.addConstraint(formula);
                }
                return prover.isUnsat() ? Optional.empty() : Optional.of(assignment(prover));
            } finally {
                alarm.cancel();
            }
        } catch (InterruptedException | org.sosy_lab.java_smt.api.SolverException | RuntimeException failure) {
            deadline.check();
            if (shutdown.getNotifier().shouldShutdown()) {
                throw new OutOfTimeException();
            }
            throw new SolverException("Z3 gave up: " + failure.getMessage(), failure);
        } finally {
            stopwatch.stop();
        }
    }

    /** The number of distinct nodes in all constraints so far. */
    public int formulaSize() {
        return translator.size();
    }

    public int calls() {
        return calls;
    }

    @Override
    public void close() {
        context.close();
    }

    /** Copies the model, because using a formula after its context is closed crashes the JVM. */
    private Assignment assignment(ProverEnvironment prover) throws org.sosy_lab.java_smt.api.SolverException {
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
