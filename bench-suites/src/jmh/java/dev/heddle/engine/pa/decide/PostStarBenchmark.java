package dev.heddle.engine.pa.decide;

import dev.heddle.bench.Programs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * post* on one thread, over explicit lock histories and over their BDDs. The thread is a chain of procedures, each of which
 * may take a lock of its own around an access or a call, and the last of which is recursive. The automaton has it read and
 * then write, with another thread's write in between.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class PostStarBenchmark {
    /** Each procedure's symbols: its entry, with the lock, before the release, and its exit. */
    private static final int SYMBOLS = 4;

    @Param({"1", "2"})
    public int locks;

    private ReachabilityProblem problem;

    @Setup
    public void build() {
        List<List<Rule>> rules = new ArrayList<>();
        for (int lock = 0; lock < locks; lock++) {
            int entry = lock * SYMBOLS;
            rules.add(List.of(
                    move(RuleLabel.Kind.ACQUIRE, lock, entry + 1),
                    call(entry + SYMBOLS, entry),
                    move(RuleLabel.Kind.SKIP, 0, entry + 3)));
            rules.add(List.of(call(entry + SYMBOLS, entry + 2), move(RuleLabel.Kind.WRITE, 0, entry + 2)));
            rules.add(List.of(move(RuleLabel.Kind.RELEASE, lock, entry)));
            rules.add(List.of(new Rule.Pop(0)));
        }
        int last = locks * SYMBOLS;
        rules.add(List.of(move(RuleLabel.Kind.READ, 0, last), call(last, last), new Rule.Pop(0)));
        Pushdown thread = new Pushdown(rules);
        problem = new ReachabilityProblem(
                List.of(thread, thread),
                locks,
                new PhaseAutomaton(List.of(
                        phase(0, RuleLabel.Kind.READ),
                        phase(1, RuleLabel.Kind.WRITE),
                        phase(0, RuleLabel.Kind.WRITE))));
        if (explicit() == 0 || weighted()) {
            throw new IllegalStateException("the thread never reaches the automaton's end");
        }
    }

    @Benchmark
    public int explicit() {
        return HistoryProduct.search(problem, 0, null, Programs.deadline())
                .allGoals()
                .size();
    }

    /** With a new BDD table, whose caches would otherwise hold the answer. */
    @Benchmark
    public boolean weighted() {
        return new WeightedPostStar(
                        problem,
                        0,
                        new Weights(new HistoryVariables(problem, Programs.deadline())),
                        Programs.deadline())
                .acceptedTuples()
                .isZero();
    }

    private static Rule move(RuleLabel.Kind kind, int subject, int to) {
        return new Rule.Move(RuleLabel.of(kind, subject), to, 0);
    }

    private static Rule call(int entry, int next) {
        return new Rule.Push(entry, Map.of(0, next), 0);
    }

    private static PhaseAutomaton.Phase phase(int thread, RuleLabel.Kind trigger) {
        return new PhaseAutomaton.Phase(thread, action -> action.kind() == trigger, (any, action) -> false, Set.of());
    }
}
