package dev.heddle.engine.pa.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Counters;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.testing.Decided;
import dev.heddle.testing.Tasks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code -Dheddle.seeds=N} and {@code -Dheddle.firstSeed=N} choose other random systems. */
class DecidersTest {
    private static final List<Decider> DECIDERS = List.of(new SymbolicDecider(), new ExplicitDecider());

    /** Every schedule that comes back has been replayed. */
    private static boolean accepts(Decider decider, List<Pushdown> threads, PhaseAutomaton automaton, Duration time) {
        return new Reachability(decider, new Counters(decider.counters()), Deadline.after(time))
                .run(threads, automaton)
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, false", "3, true"})
    void agreeWithAnExhaustiveSearch(int threadCount, boolean recursive) {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        int seeds = Integer.getInteger("heddle.seeds", 50);
        int accepted = 0;
        int stoppedByLocks = 0;
        Decided baseline = new Decided("answers of cpds");
        for (int seed = first; seed < first + seeds; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<Pushdown> threads = Stream.generate(() -> RandomSystems.thread(random, 4 - threadCount, recursive))
                    .limit(threadCount)
                    .toList();
            PhaseAutomaton automaton = RandomSystems.automaton(random, threadCount);
            boolean answer = accepts(DECIDERS.get(0), threads, automaton, Tasks.AMPLE);

            assertThat(accepts(DECIDERS.get(1), threads, automaton, Tasks.AMPLE))
                    .as("pa-explicit, seed %d", seed)
                    .isEqualTo(answer);
            // A schedule through a recursion may need a higher stack than the search has; it has been replayed.
            boolean searched = IntStream.rangeClosed(2, answer && recursive ? 6 : 2)
                    .anyMatch(height -> ExhaustiveSearch.accepts(threads, automaton, height));
            assertThat(searched).as("the search, seed %d", seed).isEqualTo(answer);
            try {
                assertThat(accepts(new PrefixDecider(), threads, automaton, Duration.ofMillis(30)))
                        .as("cpds, seed %d", seed)
                        .isEqualTo(answer);
                baseline.count(true);
            } catch (OutOfTimeException undecided) {
                // It may never end.
                baseline.count(false);
            }
            accepted += answer ? 1 : 0;
            List<Pushdown> unlocked = threads.stream()
                    .map(thread -> Projection.of(
                            thread, action -> action.isOnLock() ? RuleLabel.SKIP : action, Tasks.ampleTime()))
                    .toList();
            stoppedByLocks += !answer && accepts(DECIDERS.get(1), unlocked, automaton, Tasks.AMPLE) ? 1 : 0;
        }

        baseline.requirePercent(50);
        assertThat(List.of(accepted, stoppedByLocks)).as("systems of each sort").doesNotContain(0);
    }

    @Test
    void seeALockCycleThatNeedsThreeThreads() {
        // Each thread stands inside its own lock, after it has used the next one's.
        IntFunction<List<Pushdown>> ring = size -> IntStream.range(0, 3)
                .mapToObj(thread -> line(
                        RuleLabel.of(RuleLabel.Kind.ACQUIRE, thread),
                        RuleLabel.of(RuleLabel.Kind.ACQUIRE, (thread + 1) % size),
                        RuleLabel.of(RuleLabel.Kind.RELEASE, (thread + 1) % size),
                        RandomSystems.event(0)))
                .toList();
        PhaseAutomaton allArrive = new PhaseAutomaton(IntStream.range(0, 3)
                .mapToObj(thread -> phase(thread, 0, Set.of()))
                .toList());
        for (Decider decider : List.of(new SymbolicDecider(), new ExplicitDecider(), new PrefixDecider())) {
            assertThat(accepts(decider, ring.apply(3), allArrive, Tasks.AMPLE)).isFalse();
            assertThat(accepts(decider, ring.apply(4), allArrive, Tasks.AMPLE)).isTrue();
        }
    }

    @Test
    void bddsStaySmallWhereAnySubsetOfManyLocksIsTakenInsideAnother() {
        int inner = 20;
        List<List<Rule>> rules = new ArrayList<>();
        rules.add(List.of(new Rule.Move(RuleLabel.of(RuleLabel.Kind.ACQUIRE, inner), 1, 0)));
        List<Rule> choices = new ArrayList<>(List.of(new Rule.Move(RandomSystems.event(0), 1, 0)));
        rules.add(choices);
        for (int lock = 0; lock < inner; lock++) {
            choices.add(new Rule.Move(RuleLabel.of(RuleLabel.Kind.ACQUIRE, lock), rules.size(), 0));
            rules.add(List.of(new Rule.Move(RuleLabel.of(RuleLabel.Kind.RELEASE, lock), 1, 0)));
        }
        Counters counters = new Counters(new SymbolicDecider().counters());
        PhaseAutomaton bothInside = new PhaseAutomaton(List.of(phase(0, 0, Set.of()), phase(1, 0, Set.of())));

        assertThat(new Reachability(new SymbolicDecider(), counters, Tasks.ampleTime())
                        .run(Collections.nCopies(2, new Pushdown(rules)), bothInside))
                .isEmpty();
        assertThat(counters.values().get("bddNodes")).isLessThan(1L << inner);
    }

    @Test
    void matchCallsWithReturnsAtAnyDepth() {
        // Event 0 on the way down, event 1 on the way back, and then event 2.
        Pushdown recursion = new Pushdown(List.of(
                List.of(new Rule.Push(2, Map.of(0, 1), 0)),
                List.of(new Rule.Move(RandomSystems.event(2), 6, 0)),
                List.of(new Rule.Move(RandomSystems.event(0), 3, 0), new Rule.Pop(0)),
                List.of(new Rule.Push(2, Map.of(0, 4), 0)),
                List.of(new Rule.Move(RandomSystems.event(1), 5, 0)),
                List.of(new Rule.Pop(0)),
                List.of()));
        IntFunction<PhaseAutomaton> returning = returns ->
                new PhaseAutomaton(Stream.of(Collections.nCopies(40, 0), Collections.nCopies(returns, 1), List.of(2))
                        .flatMap(List::stream)
                        .map(event -> phase(0, event, Set.of(0, 1, 2)))
                        .toList());
        for (Decider decider : DECIDERS) {
            assertThat(accepts(decider, List.of(recursion), returning.apply(40), Tasks.AMPLE))
                    .isTrue();
            assertThat(accepts(decider, List.of(recursion), returning.apply(39), Tasks.AMPLE))
                    .isFalse();
        }
    }

    private static PhaseAutomaton.Phase phase(int thread, int event, Set<Integer> forbidden) {
        return new PhaseAutomaton.Phase(
                thread,
                RandomSystems.event(event)::equals,
                (any, action) -> forbidden.contains(action.subject()),
                Set.of());
    }

    private static Pushdown line(RuleLabel... actions) {
        return new Pushdown(IntStream.rangeClosed(0, actions.length)
                .mapToObj(index -> index == actions.length
                        ? List.<Rule>of()
                        : List.<Rule>of(new Rule.Move(actions[index], index + 1, 0)))
                .toList());
    }
}
