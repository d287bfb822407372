package dev.heddle.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.testing.Tasks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolverTest {
    private static final long[] EDGES = {
        0, 1, -1, 2, 7, 8, 31, 32, 64, 127, -128, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE
    };

    /** The interpreter's arithmetic, the simplifier and each solver must mean the same by every operator; floating ones are only folded. */
    @ParameterizedTest
    @MethodSource("solversAndWidths")
    void computesLikeTheInterpreter(SolverName name, int bits) {
        Random random = new Random(bits);
        // SMTInterpol is much faster on many small queries than on one large one.
        int atOnce = name == SolverName.SMTINTERPOL ? 1 : Operator.values().length;
        Lists.partition(List.of(Operator.values()), atOnce).forEach(some -> compare(name, bits, some, random));
    }

    private static void compare(SolverName name, int bits, List<Operator> operators, Random random) {
        Terms terms = new Terms();
        List<Term> inputs = new ArrayList<>();
        List<Term> disagreements = new ArrayList<>();
        int rounds = name == SolverName.SMTINTERPOL ? 8 : 24;
        for (Operator operator : operators) {
            for (int round = 0; round < rounds; round++) {
                ScalarType type = bits > 1 && round % 2 == 0 ? ScalarType.signed(bits) : ScalarType.unsigned(bits);
                long left = type.wrap(EDGES[random.nextInt(EDGES.length)]);
                long right = type.wrap(EDGES[random.nextInt(EDGES.length)]);
                Term result = terms.apply(
                        operator,
                        type.isSigned(),
                        operator.isFloating() ? terms.constant(bits, left) : operand(terms, bits, left, random, inputs),
                        operator.isFloating()
                                ? terms.constant(bits, right)
                                : operand(terms, bits, right, random, inputs));
                Term widened = terms.resize(result, operator.resultType(type).isSigned(), 64);
                disagreements.add(terms.not(terms.equalTo(widened, operator.apply(type, left, right))));
            }
        }
        try (Solver solver = new Solver(name, Tasks.ampleTime(), new Stopwatch())) {
            Assignment values = solver.satisfy(inputs).orElseThrow();
            assertThat(disagreements).noneMatch(values::isTrue);
            inputs.add(terms.any(disagreements));
            assertThat(solver.satisfy(inputs)).isEmpty();
        }
    }

    /** SMTInterpol needs minutes for this many wide products; {@link TranslationsTest} gives it wide sums. */
    static Stream<Arguments> solversAndWidths() {
        return Stream.of(SolverName.values())
                .flatMap(name -> Stream.of(1, 8, 32, 64)
                        .filter(bits -> bits <= 8 || name != SolverName.SMTINTERPOL)
                        .map(bits -> Arguments.of(name, bits)));
    }

    /** Asks for two factors of a prime, which no rewriting can refute. */
    private static Term hardQuery() {
        Terms terms = new Terms();
        Term x = terms.resize(terms.symbol(32), false, 64);
        Term y = terms.resize(terms.symbol(32), false, 64);
        return terms.equalTo(terms.apply(Operator.MULTIPLY, false, x, y), (1L << 62) - 57);
    }

    @ParameterizedTest
    @EnumSource
    void stopsAtTheDeadline(SolverName name) {
        try (Solver solver = new Solver(name, Deadline.after(Duration.ofMillis(300)), new Stopwatch())) {
            assertThatThrownBy(() -> solver.satisfy(List.of(hardQuery()))).isInstanceOf(OutOfTimeException.class);
        }
    }

    @Test
    void stopsOnceItsWorkIsSpentThoughTimeIsLeft() {
        Deadline time = Tasks.ampleTime();
        try (Solver solver = new Solver(SolverName.Z3, time.afterWork(Duration.ofMillis(50)), new Stopwatch())) {
            assertThatThrownBy(() -> solver.satisfy(List.of(hardQuery()))).isInstanceOf(OutOfTimeException.class);
        }
        assertThat(time.hasPassed()).isFalse();
    }

    @Test
    void aNarrowingFindsSolutionsButRefutesNothing() {
        Terms terms = new Terms();
        Term x = terms.symbol(32);
        Term y = terms.symbol(32);
        long smaller = 2_147_483_659L;
        long larger = 4_294_967_291L;
        List<Term> factors = List.of(terms.equalTo(
                terms.apply(Operator.MULTIPLY, false, terms.resize(x, false, 64), terms.resize(y, false, 64)),
                smaller * larger));
        try (Solver solver = new Solver(SolverName.Z3, Tasks.ampleTime(), new Stopwatch())) {
            assertThat(solver.satisfy(List.of(terms.equalTo(x, 3)), terms.equalTo(x, 4)))
                    .hasValueSatisfying(values -> assertThat(values.value(x)).isEqualTo(3));
            assertThat(solver.narrowedAnswers()).isZero();
            assertThat(solver.satisfy(factors, terms.equalTo(x, smaller)))
                    .hasValueSatisfying(values -> assertThat(values.value(y)).isEqualTo(larger));
            assertThat(solver.narrowedAnswers()).isOne();
        }
        try (Solver solver = new Solver(SolverName.Z3, Deadline.after(Duration.ofMillis(700)), new Stopwatch())) {
            assertThatThrownBy(() -> solver.satisfy(factors, terms.equalTo(x, 2)))
                    .isInstanceOf(OutOfTimeException.class);
        }
    }

    private static Term operand(Terms terms, int bits, long value, Random random, List<Term> inputs) {
        if (random.nextInt(3) == 0) {
            return terms.constant(bits, value);
        }
        Term symbol = terms.symbol(bits);
        inputs.add(terms.equalTo(symbol, value));
        return symbol;
    }
}
