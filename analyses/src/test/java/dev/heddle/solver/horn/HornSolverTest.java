package dev.heddle.solver.horn;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.Z3Natives;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import dev.heddle.testing.Tasks;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class HornSolverTest {
    private static final Variable X = Variable.unbounded("x");
    private static final Variable Y = Variable.unbounded("mod");
    private static final Relation PAIRS = new Relation("pairs", List.of(X, Y));

    private static final HornSolver.Hints NO_HINTS = new HornSolver.Hints() {
        @Override
        public boolean isControl(Variable parameter) {
            return false;
        }

        @Override
        public Expression invariantOf(Relation relation) {
            return Logic.TRUE;
        }
    };

    /** From (0, 0), x grows by 1 and y by 2. */
    private static List<Clause> counting(Expression error) {
        return List.of(
                new Clause("start", List.of(), Logic.TRUE, PAIRS.with(Map.of(X, Integers.ZERO, Y, Integers.ZERO))),
                new Clause(
                        "step",
                        List.of(PAIRS.asIs()),
                        Logic.TRUE,
                        PAIRS.with(Map.of(X, Integers.plus(X.value(), 1), Y, Integers.plus(Y.value(), 2)))),
                new Clause("error", List.of(PAIRS.asIs()), error, null));
    }

    private static IntegerSolver solver() {
        return new IntegerSolver(Tasks.ampleTime(), new Stopwatch());
    }

    @Test
    void theCheckAcceptsSpacersSolutionAndRejectsOneThatIsTooWeakOrTooStrong() {
        List<Clause> clauses = counting(Logic.less(Integers.times(BigInteger.TWO, X.value()), Y.value()));
        try (IntegerSolver solver = solver()) {
            HornAnswer.Solution solution = (HornAnswer.Solution)
                    new HornSolver(clauses, NO_HINTS, solver, Tasks.ampleTime(), new Stopwatch()).solve();
            Function<Map<Relation, Expression>, List<String>> invalid = formulas -> clauses.stream()
                    .filter(clause -> !solver.isValid(clause, formulas))
                    .map(Clause::label)
                    .toList();

            assertThat(invalid.apply(solution.formulas())).isEmpty();
            assertThat(invalid.apply(Map.of(PAIRS, Logic.TRUE))).containsExactly("error");
            assertThat(invalid.apply(Map.of(PAIRS, Logic.equal(X.value(), Y.value()))))
                    .contains("step");
            assertThat(invalid.apply(Map.of(PAIRS, Logic.FALSE))).containsExactly("start");
        }
    }

    @Test
    void spacersRefutationHasEveryStepWithItsValues() {
        try (IntegerSolver solver = solver()) {
            HornAnswer.Derivation step = (HornAnswer.Derivation)
                    Spacer.solve(counting(Logic.equal(Y.value(), 6)), solver, Tasks.ampleTime(), new Stopwatch());
            List<Integer> values = new ArrayList<>();
            for (; !step.premises().isEmpty(); step = step.premises().get(0)) {
                values.add(step.values().get(X).intValue());
            }
            assertThat(values).containsExactly(3, 2, 1, 0);
        }
    }

    @Test
    void z3ReadsAnExportAndGivesItTheSameAnswer() {
        Z3Natives.load();
        Map<Expression, Status> answers = Map.of(
                Logic.less(Y.value(), X.value()), Status.SATISFIABLE, Logic.equal(Y.value(), 6), Status.UNSATISFIABLE);
        answers.forEach((error, expected) -> {
            try (Context z3 = new Context()) {
                Solver reader = z3.mkSolver("HORN");
                reader.fromString(ChcFormat.of(counting(error)));
                assertThat(reader.check()).isEqualTo(expected);
            }
        });
    }

    @Test
    void zonesGiveInductiveInvariantsForRandomClauses() {
        Random random = new Random(3);
        Supplier<Expression> linear = () -> Integers.sum(
                BigInteger.valueOf(random.nextInt(9) - 4),
                List.of(X.value(), Y.value()),
                List.of(BigInteger.valueOf(random.nextInt(4) - 1), BigInteger.valueOf(random.nextInt(3) - 1)));
        Supplier<Expression> test = () -> {
            Expression comparison =
                    random.nextBoolean() ? Logic.atMost(linear.get(), Integers.ZERO) : Logic.equal(linear.get(), 0);
            return random.nextBoolean() ? comparison : Logic.not(comparison);
        };
        Supplier<Expression> term = () -> List.of(
                        linear.get(),
                        Integers.choose(test.get(), linear.get(), linear.get()),
                        Integers.remainder(linear.get(), BigInteger.valueOf(3)),
                        Integers.quotient(linear.get(), BigInteger.TWO))
                .get(random.nextInt(4));
        int informative = 0;
        try (IntegerSolver solver = solver()) {
            for (int round = 0; round < 150; round++) {
                List<Clause> clauses = new ArrayList<>(counting(Logic.FALSE).subList(0, 1));
                for (int step = 0; step < 2; step++) {
                    Expression guard = Logic.and(test.get(), Logic.or(test.get(), test.get()));
                    clauses.add(new Clause(
                            "step", List.of(PAIRS.asIs()), guard, PAIRS.with(Map.of(X, term.get(), Y, term.get()))));
                }
                ZoneAnalysis zones = new ZoneAnalysis(clauses);
                zones.advance(Tasks.ampleTime());
                Expression invariant = zones.invariantOf(PAIRS);
                informative += invariant.isTrue() ? 0 : 1;
                assertThat(clauses)
                        .as("%s", invariant)
                        .allMatch(clause -> solver.isValid(clause, Map.of(PAIRS, invariant)));
            }
        }
        assertThat(informative).isGreaterThan(75);
    }
}
