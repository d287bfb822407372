package dev.heddle.engine.mat;

import dev.heddle.testing.Tasks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The orders of all steps that keep the fork/join order and change threads only by the given passes. */
record Schedules(Dependencies dependencies, Set<TokenPair> passes) {
    static Schedules ofMat(Dependencies dependencies) {
        return ofMat(dependencies, UnaryOperator.identity());
    }

    static Schedules ofMat(Dependencies dependencies, UnaryOperator<ThreadPair> change) {
        return new Schedules(
                dependencies,
                ThreadPairs.of(dependencies, Tasks.ampleTime()).stream()
                        .flatMap(pair -> new GenMat(change.apply(pair), Tasks.ampleTime()).passes().stream())
                        .collect(Collectors.toSet()));
    }

    static Schedules ofToken(Dependencies dependencies) {
        return new Schedules(dependencies, Set.copyOf(BaselineEngines.allPasses(dependencies, Tasks.ampleTime())));
    }

    List<List<Step>> all() {
        List<List<Step>> found = new ArrayList<>();
        extend(new ArrayList<>(), noSteps(), found);
        return found;
    }

    /** Whether one of them has the transitions of the trace in its order. */
    boolean allows(Runs.Trace trace) {
        return canFinish(null, noSteps(), trace, new HashSet<>());
    }

    private int[] noSteps() {
        return new int[dependencies.steps().program().threads().size()];
    }

    private void extend(List<Step> prefix, int[] made, List<List<Step>> found) {
        if (isComplete(made)) {
            found.add(List.copyOf(prefix));
        }
        for (Step next : successors(prefix.isEmpty() ? null : prefix.get(prefix.size() - 1), made)) {
            prefix.add(next);
            extend(prefix, after(next, made), found);
            prefix.remove(prefix.size() - 1);
        }
    }

    private boolean canFinish(Step last, int[] made, Runs.Trace trace, Set<String> tried) {
        return isComplete(made)
                || (tried.add((last == null ? -1 : last.thread()) + Arrays.toString(made))
                        && successors(last, made).stream()
                                .anyMatch(next -> keeps(trace, next, after(next, made))
                                        && canFinish(next, after(next, made), trace, tried)));
    }

    private boolean keeps(Runs.Trace trace, Step step, int[] made) {
        return step.transitions().stream()
                .flatMap(transition -> trace.predecessors().getOrDefault(transition, Set.of()).stream())
                .map(earlier -> dependencies.steps().containing(earlier).orElseThrow())
                .allMatch(earlier -> made[earlier.thread()] > earlier.index());
    }

    private List<Step> successors(Step last, int[] made) {
        List<Step> successors = new ArrayList<>();
        for (int thread = 0; thread < made.length; thread++) {
            if (made[thread] < dependencies.steps().of(thread).size()) {
                Step next = dependencies.steps().of(thread).get(made[thread]);
                if ((last == null
                                || last.thread() == thread
                                || passes.contains(new TokenPair(last.thread(), last.index(), thread, next.index())))
                        && IntStream.range(0, made.length)
                                .allMatch(other -> dependencies.order().preceding(next, other) <= made[other])) {
                    successors.add(next);
                }
            }
        }
        return successors;
    }

    private boolean isComplete(int[] made) {
        return IntStream.range(0, made.length)
                .allMatch(thread ->
                        made[thread] == dependencies.steps().of(thread).size());
    }

    private static int[] after(Step step, int[] made) {
        int[] next = made.clone();
        next[step.thread()]++;
        return next;
    }
}
