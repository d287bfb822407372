package dev.heddle.engine.pa.decide;

import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread combined with the automaton (section 6.1). Its control state has a lock history for each phase so far. */
record HistoryProduct(
        PhaseAutomaton automaton, int thread, @Nullable List<LockHistory> wanted)
        implements PostStar.Control<List<LockHistory>> {
    /** Searches all paths of a thread, or only those whose phases end with the {@code wanted} histories. */
    static PostStar<List<LockHistory>> search(
            ReachabilityProblem problem, int thread, @Nullable List<LockHistory> wanted, Deadline deadline) {
        return new PostStar<>(
                problem.threads().get(thread),
                List.of(LockHistory.holding(problem.locks(), 0)),
                new HistoryProduct(problem.automaton(), thread, wanted),
                deadline);
    }

    @Override
    public List<List<LockHistory>> after(List<LockHistory> tuple, RuleLabel action) {
        int phase = tuple.size() - 1;
        List<List<LockHistory>> next = new ArrayList<>();
        if (automaton.advances(phase, thread, action)) {
            next.addAll(advanced(tuple));
        }
        if (automaton.loops(phase, thread, action)) {
            next.add(
                    action.isOnLock()
                            ? append(tuple.subList(0, phase), tuple.get(phase).after(action))
                            : tuple);
        }
        return next;
    }

    @Override
    public List<List<LockHistory>> guesses(List<LockHistory> tuple) {
        return automaton.isGuessed(tuple.size() - 1, thread) ? advanced(tuple) : List.of();
    }

    @Override
    public boolean isGoal(List<LockHistory> tuple) {
        return tuple.size() > automaton.length();
    }

    private List<List<LockHistory>> advanced(List<LockHistory> tuple) {
        int phase = tuple.size() - 1;
        return wanted == null || wanted.get(phase).equals(tuple.get(phase))
                ? List.of(append(tuple, tuple.get(phase).nextPhase()))
                : List.of();
    }

    private static List<LockHistory> append(List<LockHistory> tuple, LockHistory last) {
        List<LockHistory> longer = new ArrayList<>(tuple);
        longer.add(last);
        return longer;
    }
}
