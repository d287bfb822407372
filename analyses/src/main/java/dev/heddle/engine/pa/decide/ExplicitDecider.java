package dev.heddle.engine.pa.decide;

import dev.heddle.engine.Counter;
import dev.heddle.engine.Counters;
import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Algorithm 1 of Kidd, Lammich, Touili and Reps: list each thread's tuples of lock histories, and try them together. */
public final class ExplicitDecider implements Decider {
    @Override
    public List<Counter> counters() {
        return Counter.join(
                Reachability.COUNTERS,
                Counter.sum("transitions").asCost(),
                Counter.sum("historyTuples").asCost());
    }

    @Override
    public Optional<List<Turn>> schedule(ReachabilityProblem problem, Counters counters, Deadline deadline) {
        List<PostStar<List<LockHistory>>> searches = new ArrayList<>();
        for (int thread = 0; thread < problem.threads().size(); thread++) {
            PostStar<List<LockHistory>> search = HistoryProduct.search(problem, thread, null, deadline);
            counters.record("historyTuples", search.allGoals().size());
            counters.record("transitions", search.size());
            if (search.allGoals().isEmpty()) {
                return Optional.empty();
            }
            searches.add(search);
        }
        List<List<LockHistory>> chosen = new ArrayList<>();
        if (!choose(searches, chosen, deadline)) {
            return Optional.empty();
        }
        return Optional.of(Interleaving.of(
                IntStream.range(0, chosen.size())
                        .mapToObj(thread -> searches.get(thread).pathTo(chosen.get(thread)))
                        .toList(),
                problem.automaton(),
                deadline));
    }

    /** The nested loops: extends {@code chosen} to a compatible tuple for each thread. */
    private static boolean choose(
            List<PostStar<List<LockHistory>>> searches, List<List<LockHistory>> chosen, Deadline deadline) {
        if (chosen.size() == searches.size()) {
            return true;
        }
        for (List<LockHistory> tuple : searches.get(chosen.size()).allGoals()) {
            deadline.check();
            chosen.add(tuple);
            boolean compatible = IntStream.range(0, tuple.size())
                    .allMatch(phase -> LockHistory.compatible(
                            chosen.stream().map(each -> each.get(phase)).toList()));
            if (compatible && choose(searches, chosen, deadline)) {
                return true;
            }
            chosen.remove(chosen.size() - 1);
        }
        return false;
    }
}
