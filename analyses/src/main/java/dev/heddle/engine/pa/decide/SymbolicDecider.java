package dev.heddle.engine.pa.decide;

import com.github.javabdd.BDD;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Counters;
import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Algorithm 2 of Kidd, Lammich, Touili and Reps, <i>A Decision Procedure for Detecting Atomicity Violations for
 * Communicating Processes with Locks</i>: one weighted query for each thread, and one compatibility check.
 */
public final class SymbolicDecider implements Decider {
    @Override
    public List<Counter> counters() {
        return Counter.join(
                Reachability.COUNTERS,
                Counter.sum("transitions").asCost(),
                Counter.maximum("bddVariables"),
                Counter.maximum("bddNodes").asCost());
    }

    @Override
    public Optional<List<Turn>> schedule(ReachabilityProblem problem, Counters counters, Deadline deadline) {
        HistoryVariables variables = new HistoryVariables(problem, deadline);
        Weights weights = new Weights(variables);
        int threads = problem.threads().size();
        Compatibility compatibility = new Compatibility(variables, threads, deadline);
        BDD tuples = variables.factory().one();
        for (int thread = 0; thread < threads && !tuples.isZero(); thread++) {
            WeightedPostStar query = new WeightedPostStar(problem, thread, weights, deadline);
            // More locks in a history never make it compatible, and the product of the full sets can be far too large.
            tuples.andWith(LeastMembers.of(query.acceptedTuples(), deadline));
            counters.record("transitions", query.size());
        }

        for (int phase = problem.automaton().length() - 1; phase >= 0 && !tuples.isZero(); phase--) {
            compatibility.restrict(tuples, phase);
        }
        counters.record("bddVariables", variables.factory().varNum());
        counters.record("bddNodes", variables.factory().getNodeNum());
        return tuples.isZero() ? Optional.empty() : Optional.of(witness(problem, variables, tuples, deadline));
    }

    /** Weights forget their paths, so each thread is searched again for one with the histories of one answer. */
    private static List<Turn> witness(
            ReachabilityProblem problem, HistoryVariables variables, BDD compatible, Deadline deadline) {
        BitSet answer = variables.anyMember(compatible);
        List<List<PostStar.Taken<List<LockHistory>>>> paths = new ArrayList<>();
        for (int thread = 0; thread < problem.threads().size(); thread++) {
            List<LockHistory> wanted = new ArrayList<>();
            for (int phase = 0; phase < problem.automaton().length(); phase++) {
                wanted.add(variables.history(answer, variables.finished(thread, phase)));
            }
            paths.add(HistoryProduct.search(problem, thread, wanted, deadline)
                    .anyPath()
                    .orElseThrow(() -> new IllegalStateException("no path has the lock histories " + wanted)));
        }
        return Interleaving.of(paths, problem.automaton(), deadline);
    }
}
