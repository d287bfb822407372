package dev.heddle.facts.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.facts.numeric.Invariant.Signed;
import dev.heddle.model.Operator;
import dev.heddle.numeric.DifferenceBounds;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NumericDomainsTest {
    private static final int[] WIDTHS = {8, 16, 32, 64};

    private final Terms terms = new Terms();

    /** Valuations lie close together around 0 or an end of the type, where wrap-around decides. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noOperationLosesAValuation(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int bits = WIDTHS[random.nextInt(WIDTHS.length)];
        List<Term> symbols = Stream.generate(() -> terms.symbol(bits)).limit(3).toList();
        Map<Term, Long> centres =
                symbols.stream().collect(Collectors.toMap(symbol -> symbol, symbol -> nearAnEdge(random, bits)));
        List<Assignment> valuations = Stream.generate(() -> {
                    Map<Term, Long> values = new HashMap<>();
                    symbols.forEach(symbol -> values.put(symbol, centres.getOrDefault(symbol, 0L) + random.nextInt(4)));
                    return new Assignment(symbol -> values.getOrDefault(symbol, 0L));
                })
                .limit(5)
                .toList();
        List<Term> conditions =
                Stream.generate(() -> condition(random, symbols, 2)).limit(12).toList();
        Term target = terms.symbol(bits);
        Term assigned = value(random, symbols, 2);
        Clusters clusters = new Clusters(
                Stream.concat(symbols.stream(), Stream.of(assigned))
                        .map(term -> new Clusters.Flow(term, target))
                        .toList(),
                conditions);

        for (Invariant any : List.of(Intervals.ANY, Octagons.any(clusters))) {
            List<Invariant> points = valuations.stream()
                    .map(valuation -> point(any, symbols, valuation))
                    .toList();
            for (Invariant all : List.of(
                    any,
                    points.stream().reduce(Invariant::join).orElseThrow(),
                    points.stream().reduce(Invariant::widen).orElseThrow())) {
                for (Assignment old : valuations) {
                    Assignment valuation =
                            new Assignment(symbol -> old.value(symbol.equals(target) ? assigned : symbol));
                    Invariant current = all.equate(target, assigned).orElseThrow();
                    for (Term condition : conditions) {
                        current = current.assume(condition, valuation.isTrue(condition))
                                .orElseThrow();
                        assertContains(current, condition, valuation);
                    }
                    assertBounds(
                            current,
                            Stream.concat(symbols.stream(), Stream.of(target)).toList(),
                            valuation);
                }
            }
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 10 * Integer.getInteger("heddle.seeds", 30));
    }

    @Test
    void anUnsignedCounterWrapsToZero() {
        Term counter = terms.symbol(8);
        Term next = terms.resize(terms.plus(counter, 2), false, 32);

        assertThat(Intervals.of(counter, Interval.of(-2, -1)).range(next)).isEqualTo(Interval.of(0, 1));
        assertThat(Intervals.of(counter, Interval.of(-3, -1)).range(next)).isEqualTo(Interval.of(0, 255));
        assertThat(Intervals.of(counter, Interval.of(-5, -3)).range(next)).isEqualTo(Interval.of(253, 255));
    }

    @Test
    void octagonsKnowThatASuccessorIsLargerOnlyWhereItCannotWrap() {
        Term value = terms.symbol(32);
        Term next = terms.symbol(32);
        Term grows = terms.apply(Operator.LESS, true, value, next);
        Invariant any =
                Octagons.any(new Clusters(List.of(new Clusters.Flow(terms.plus(value, 1), next)), List.of(grows)));
        Invariant small = any.assume(terms.apply(Operator.LESS, true, value, terms.constant(32, 100)), true)
                .orElseThrow();

        assertThat(small.equate(next, terms.plus(value, 1)).orElseThrow().assume(grows, false))
                .isEmpty();
        assertThat(any.equate(next, terms.plus(value, 1)).orElseThrow().assume(grows, false))
                .isPresent();
    }

    @Test
    void wideningGivesUpGrowingBoundsAndKeepsStableRelations() {
        Term first = terms.symbol(32);
        Term second = terms.symbol(32);
        Invariant any = Octagons.any(new Clusters(List.of(new Clusters.Flow(first, second)), List.of()));
        IntFunction<Invariant> bothAre = value -> point(any, List.of(first, second), new Assignment(symbol -> value));

        Invariant widened = bothAre.apply(0).join(bothAre.apply(1)).widen(bothAre.apply(2));

        assertThat(widened.covers(bothAre.apply(Integer.MAX_VALUE))).isTrue();
        assertThat(widened.covers(bothAre.apply(-1))).isFalse();
        assertThat(widened.assume(terms.equal(first, second), false)).isEmpty();
    }

    @Test
    void clustersFollowFlowsAndComparisonsButNotConstants() {
        List<Term> symbols = Stream.generate(() -> terms.symbol(32)).limit(4).toList();
        Clusters clusters = new Clusters(
                List.of(new Clusters.Flow(terms.plus(symbols.get(0), 1), symbols.get(1))),
                List.of(terms.and(terms.equal(symbols.get(1), symbols.get(2)), terms.equalTo(symbols.get(3), 1))));

        assertThat(clusters.of(symbols.get(0)))
                .isEqualTo(clusters.of(symbols.get(2)))
                .isNotEqualTo(clusters.of(symbols.get(3)));
    }

    private Invariant point(Invariant any, List<Term> symbols, Assignment valuation) {
        Invariant point = any;
        for (Term symbol : symbols) {
            point = point.equate(symbol, terms.constant(symbol.bits(), valuation.value(symbol)))
                    .orElseThrow();
        }
        return point;
    }

    private static void assertContains(Invariant invariant, Term root, Assignment valuation) {
        root.visitNew(
                new BitSet(),
                term -> assertThat(invariant.range(term).covers(Arithmetic.exactly(term.bits(), valuation.value(term))))
                        .isTrue());
    }

    private static void assertBounds(Invariant invariant, List<Term> symbols, Assignment valuation) {
        Map<Signed, BigInteger> values = new HashMap<>();
        for (Term symbol : symbols) {
            BigInteger value =
                    Arithmetic.exactly(symbol.bits(), valuation.value(symbol)).low();
            values.put(new Signed(symbol, false), value);
            values.put(new Signed(symbol, true), value.negate());
        }
        values.forEach((left, one) -> values.forEach((right, other) -> {
            double limit = invariant.limit(left, right);
            assertThat(limit == DifferenceBounds.NONE
                            || one.add(other).compareTo(BigInteger.valueOf((long) limit)) <= 0)
                    .isTrue();
        }));
    }

    private static long nearAnEdge(Random random, int bits) {
        return (random.nextInt(3) == 0 ? Arithmetic.any(bits).low().longValue() : 0) + random.nextInt(14) - 6;
    }

    private Term condition(Random random, List<Term> symbols, int depth) {
        if (depth > 0 && random.nextInt(6) == 0) {
            return terms.and(condition(random, symbols, depth - 1), terms.not(condition(random, symbols, depth - 1)));
        }
        List<Operator> comparisons =
                Arrays.stream(Operator.values()).filter(Operator::isComparison).toList();
        return terms.apply(
                comparisons.get(random.nextInt(comparisons.size())),
                random.nextBoolean(),
                value(random, symbols, depth),
                value(random, symbols, depth));
    }

    private Term value(Random random, List<Term> symbols, int depth) {
        int bits = symbols.get(0).bits();
        Supplier<Term> inner = () -> value(random, symbols, depth - 1);
        List<Operator> operators = Arrays.stream(Operator.values())
                .filter(operator -> !operator.isComparison())
                .toList();
        return switch (random.nextInt(depth == 0 ? 3 : 12)) {
            case 0 -> terms.constant(bits, nearAnEdge(random, bits));
            case 1, 2 -> symbols.get(random.nextInt(symbols.size()));
            case 3 -> terms.choose(condition(random, symbols, depth - 1), inner.get(), inner.get());
            case 4 ->
                terms.resize(
                        terms.resize(inner.get(), random.nextBoolean(), WIDTHS[random.nextInt(WIDTHS.length)]),
                        random.nextBoolean(),
                        bits);
            case 5 ->
                terms.concat(
                        terms.extract(inner.get(), random.nextInt(2), bits - 1),
                        terms.extract(inner.get(), random.nextInt(bits), 1));
            case 6 -> terms.resize(condition(random, symbols, depth - 1), random.nextBoolean(), bits);
            case 7, 8 ->
                terms.apply(random.nextBoolean() ? Operator.ADD : Operator.SUBTRACT, false, inner.get(), inner.get());
            default ->
                terms.apply(
                        operators.get(random.nextInt(operators.size())),
                        random.nextBoolean(),
                        inner.get(),
                        inner.get());
        };
    }
}
