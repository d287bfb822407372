package dev.heddle.engine.causal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.causal.Examples;
import dev.heddle.solver.interpolation.InterpolatingSolver;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The arithmetic that the search and the checker both trust, against all values of three small variables. */
class ProverTest {
    private static final List<Variable> VARIABLES =
            List.of(variable("x", -2, 3), variable("y", 0, 4), variable("flag", 0, 1));

    private final Random random = new Random(7);

    private static Variable variable(String name, int low, int high) {
        return new Variable(name, BigInteger.valueOf(low), BigInteger.valueOf(high), false);
    }

    private static List<Map<Variable, BigInteger>> allStates() {
        return IntStream.range(0, 60)
                .mapToObj(index -> Map.of(
                        VARIABLES.get(0), BigInteger.valueOf(index % 6 - 2),
                        VARIABLES.get(1), BigInteger.valueOf(index / 6 % 5),
                        VARIABLES.get(2), BigInteger.valueOf(index / 30)))
                .toList();
    }

    private static boolean holds(Collection<Expression> formulas, Map<Variable, BigInteger> state) {
        return formulas.stream().map(Substitution.evaluating(state)).allMatch(Expression::isTrue);
    }

    private static boolean isPossible(Collection<Expression> formulas) {
        return allStates().stream().anyMatch(state -> holds(formulas, state));
    }

    private Expression term(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(12)) {
            case 1 -> Integers.plus(term(depth - 1), Integers.times(BigInteger.valueOf(-2), term(depth - 1)));
            case 2 -> Integers.quotient(term(depth - 1), BigInteger.TWO);
            case 3 -> Integers.remainder(Integers.times(BigInteger.valueOf(5), term(depth - 1)), BigInteger.valueOf(3));
            case 4 -> Integers.choose(formula(0), term(depth - 1), term(depth - 1));
            default -> VARIABLES.get(random.nextInt(3)).value();
        };
    }

    private Expression formula(int depth) {
        Expression number = Integers.of(random.nextInt(5) - 1);
        return switch (random.nextInt(depth == 0 ? 2 : 6)) {
            case 0 -> Logic.equal(term(depth), number);
            case 1 -> Logic.atMost(term(depth), number);
            case 2 -> Logic.or(formula(depth - 1), formula(depth - 1));
            case 3 -> Logic.and(formula(depth - 1), formula(depth - 1));
            default -> Logic.not(formula(depth - 1));
        };
    }

    private List<Expression> formulas() {
        return Stream.generate(() -> formula(2)).limit(1 + random.nextInt(3)).toList();
    }

    @Test
    void solvesAndFindsImplications() {
        try (InterpolatingSolver solver = Examples.solver()) {
            Prover prover = new Prover(solver);
            for (int round = 0; round < 400; round++) {
                List<Expression> formulas = formulas();
                Expression conclusion = formula(1);

                Optional<Map<Variable, BigInteger>> values = prover.solve(formulas);

                assertThat(values.isPresent()).as("%s", formulas).isEqualTo(isPossible(formulas));
                assertThat(values.map(state -> holds(formulas, state)).orElse(true))
                        .as("%s", formulas)
                        .isTrue();
                assertThat(prover.region(formulas).implies(conclusion))
                        .as("%s implies %s", formulas, conclusion)
                        .isEqualTo(!isPossible(List.of(Logic.all(formulas), Logic.not(conclusion))));
            }
            assertThat(solver.calls()).isPositive();
        }
    }

    @Test
    void coresAndInterpolantsExplainAContradiction() {
        int interpolated = 0;
        try (InterpolatingSolver solver = Examples.solver()) {
            for (int round = 0; round < 400; round++) {
                List<Expression> earlier = formulas();
                List<Expression> later = formulas();
                List<Expression> both =
                        Stream.concat(earlier.stream(), later.stream()).toList();
                if (!isPossible(earlier) || !isPossible(later) || isPossible(both)) {
                    continue;
                }

                List<Expression> core = solver.core(both);
                Expression interpolant = solver.interpolate(earlier, later).orElseThrow();

                interpolated++;
                assertThat(both).containsAll(core);
                assertThat(isPossible(core)).isFalse();
                assertThat(isPossible(List.of(Logic.all(earlier), Logic.not(interpolant))))
                        .isFalse();
                assertThat(isPossible(List.of(interpolant, Logic.all(later)))).isFalse();
                assertThat(interpolant.variables())
                        .isSubsetOf(Expression.variablesOf(earlier))
                        .isSubsetOf(Expression.variablesOf(later));
            }
        }
        assertThat(interpolated).isGreaterThan(20);
    }

    @Test
    void compiledExpressionsHaveTheSameValues() {
        Map<Variable, Integer> slots = Map.of(VARIABLES.get(0), 0, VARIABLES.get(1), 1, VARIABLES.get(2), 2);
        for (int round = 0; round < 200; round++) {
            Expression formula = formula(3);
            CompiledExpression compiled = new CompiledExpression(formula, slots);
            for (Map<Variable, BigInteger> state : allStates()) {
                List<BigInteger> values = VARIABLES.stream()
                        .map(variable -> state.getOrDefault(variable, BigInteger.ZERO))
                        .toList();

                assertThat(compiled.holds(values, Map.of()))
                        .as("%s in %s", formula, state)
                        .isEqualTo(holds(List.of(formula), state));
            }
        }
    }
}
