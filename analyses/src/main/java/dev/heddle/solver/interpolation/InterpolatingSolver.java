package dev.heddle.solver.interpolation;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.Alarm;
import dev.heddle.solver.UndecidedException;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/**
 * SMTInterpol, started at the first query. Every variable is taken to lie between its bounds. A query throws {@link
 * OutOfTimeException} at the deadline and {@link UndecidedException} if the solver gives up. Not thread-safe.
 */
public final class InterpolatingSolver implements AutoCloseable {
    /** SMTInterpol does not count its work, so each question has the price of a usual one. */
    private static final long CALL_NANOS = 500_000;

    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private final ShutdownManager shutdown = ShutdownManager.create();
    private @Nullable Session session;
    private long calls;

    private record Session(SolverContext context, Formulas formulas, Alarm alarm) {}

    private interface Question<T> {
        T askIn(Session session) throws InterruptedException, SolverException;
    }

    public InterpolatingSolver(Deadline deadline, Stopwatch stopwatch) {
        this.deadline = deadline;
        this.stopwatch = stopwatch;
    }

    /** Values that make all the formulas true, if there are any. */
    public Optional<Map<Variable, BigInteger>> satisfy(Collection<Expression> conjuncts) {
        return ask(open -> {
            try (ProverEnvironment prover = open.context().newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
                prover.addConstraint(open.formulas().withRanges(conjuncts));
                if (prover.isUnsat()) {
                    return Optional.empty();
                }
                Map<Variable, BigInteger> values = new HashMap<>();
                try (Model model = prover.getModel()) {
                    for (Variable variable : Expression.variablesOf(conjuncts)) {
                        BigInteger value = model.evaluate(open.formulas().symbol(variable));
                        values.put(variable, Objects.requireNonNullElse(value, BigInteger.ZERO));
                    }
                }
                return Optional.of(values);
            }
        });
    }

    /** Some of the formulas that contradict each other; none if all can be true at once. */
    public List<Expression> core(List<Expression> conjuncts) {
        return ask(open -> {
            try (ProverEnvironment prover = open.context().newProverEnvironment(ProverOptions.GENERATE_UNSAT_CORE)) {
                Map<BooleanFormula, Expression> asserted = new LinkedHashMap<>();
                conjuncts.forEach(part -> asserted.put(open.formulas().withRanges(List.of(part)), part));
                for (BooleanFormula formula : asserted.keySet()) {
                    prover.addConstraint(formula);
                }
                asserted.keySet().retainAll(prover.isUnsat() ? prover.getUnsatCore() : List.of());
                return List.copyOf(asserted.values());
            }
        });
    }

    /**
     * A formula over the common variables that {@code earlier} implies and {@code later} contradicts. There is none if
     * the two are consistent, or if the solver's answer cannot be written as an {@link Expression}.
     */
    public Optional<Expression> interpolate(Collection<Expression> earlier, Collection<Expression> later) {
        return ask(open -> {
            try (InterpolatingProverEnvironment<?> prover = open.context().newProverEnvironmentWithInterpolation()) {
                return interpolant(
                                prover,
                                open.formulas().withRanges(earlier),
                                open.formulas().withRanges(later))
                        .flatMap(open.formulas()::read);
            }
        });
    }

    public long calls() {
        return calls;
    }

    @Override
    public void close() {
        if (session != null) {
            session.alarm().cancel();
            session.context().close();
        }
    }

    private static <T> Optional<BooleanFormula> interpolant(
            InterpolatingProverEnvironment<T> prover, BooleanFormula earlier, BooleanFormula later)
            throws InterruptedException, SolverException {
        T group = Objects.requireNonNull(prover.addConstraint(earlier));
        prover.addConstraint(later);
        return prover.isUnsat() ? Optional.of(prover.getInterpolant(List.of(group))) : Optional.empty();
    }

    private <T> T ask(Question<T> question) {
        deadline.check(CALL_NANOS);
        calls++;
        stopwatch.start();
        try {
            if (session == null) {
                SolverContext context = SolverContextFactory.createSolverContext(
                        Configuration.defaultConfiguration(),
                        LogManager.createNullLogManager(),
                        shutdown.getNotifier(),
                        SolverContextFactory.Solvers.SMTINTERPOL);
                session = new Session(
                        context,
                        new Formulas(context.getFormulaManager()),
                        new Alarm(deadline, () -> shutdown.requestShutdown("deadline")));
            }
            return question.askIn(session);
        } catch (InterruptedException | SolverException | InvalidConfigurationException | RuntimeException failure) {
            if (shutdown.getNotifier().shouldShutdown()) {
                throw new OutOfTimeException();
            }
            throw new UndecidedException("SMTInterpol gave up: " + failure);
        } finally {
            stopwatch.stop();
        }
    }
}
