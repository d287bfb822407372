package dev.heddle.engine.mat;

import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The schedules that keep some {@link Precedence}s. A schedule has all steps, also those that do nothing in its run, so
 * the two halves of a cut have between them exactly the schedules of that cut.
 */
final class ScheduleCut {
    private static final int MAX_CANDIDATES = 256;
    private static final Comparator<ScheduleCut> LARGEST_FIRST = Comparator.comparingLong(cut -> cut.orderedPairs);

    private record Candidate(Precedence order, long worth) {}

    private final Dependencies dependencies;
    private final Steps steps;
    private final List<Precedence> precedences;

    /** By thread and step: how many steps of each thread come before it in all of these schedules. */
    private final int[][][] preceding;

    private final long orderedPairs;

    private ScheduleCut(Dependencies dependencies, List<Precedence> precedences, int[][][] preceding) {
        this.dependencies = dependencies;
        this.steps = dependencies.steps();
        this.precedences = precedences;
        this.preceding = preceding;
        orderedPairs = Arrays.stream(preceding)
                .flatMap(Arrays::stream)
                .flatMapToInt(Arrays::stream)
                .asLongStream()
                .sum();
    }

    static ScheduleCut of(Dependencies dependencies, List<Precedence> precedences) {
        Steps steps = dependencies.steps();
        int threads = steps.program().threads().size();
        int[][][] preceding = new int[threads][0][];
        for (int thread : steps.threads()) {
            preceding[thread] = steps.of(thread).stream()
                    .map(step -> IntStream.range(0, threads)
                            .map(other -> other == thread
                                    ? step.index()
                                    : dependencies.order().preceding(step, other))
                            .toArray())
                    .toArray(int[][]::new);
        }
        ScheduleCut cut = new ScheduleCut(dependencies, List.of(), preceding);
        for (Precedence precedence : precedences) {
            cut = cut.with(precedence);
        }
        return cut;
    }

    List<Precedence> precedences() {
        return precedences;
    }

    /** False if the pass would go against the order, or leave no room for a step that must come between its two. */
    boolean allows(TokenPair pass) {
        Step from = pass.from(steps);
        Step to = pass.to(steps);
        int[] before = preceding[to.thread()][to.index()];
        return !precedes(to, from)
                && steps.threads().stream()
                        .noneMatch(thread -> before[thread] > 0
                                && precedes(from, steps.of(thread).get(before[thread] - 1)));
    }

    /**
     * Up to so many cuts that cover this one, the largest first. There are fewer if no two conflicting steps are left
     * unordered.
     */
    List<ScheduleCut> divide(int count, Deadline deadline) {
        Queue<ScheduleCut> open = new PriorityQueue<>(LARGEST_FIRST);
        open.add(this);
        List<ScheduleCut> indivisible = new ArrayList<>();
        while (!open.isEmpty() && open.size() + indivisible.size() < count) {
            deadline.check();
            ScheduleCut largest = open.remove();
            largest.evenConflict()
                    .ifPresentOrElse(
                            order -> open.addAll(List.of(largest.with(order), largest.with(order.reversed()))),
                            () -> indivisible.add(largest));
        }
        return Stream.concat(open.stream(), indivisible.stream())
                .sorted(LARGEST_FIRST)
                .toList();
    }

    /** Two unordered steps that conflict, and that order many others whichever comes first. */
    private Optional<Precedence> evenConflict() {
        List<Step> all = dependencies.order().sorted();
        int stride = 1 + all.size() / MAX_CANDIDATES;
        return IntStream.range(0, all.size())
                .filter(index -> index % stride == 0)
                .mapToObj(all::get)
                .flatMap(step -> steps.threads().stream()
                        .flatMap(other -> middleRival(step, other).stream()
                                .map(rival -> new Candidate(
                                        new Precedence(step, rival), gain(step, rival) * gain(rival, step)))))
                .max(Comparator.comparingLong(Candidate::worth))
                .map(Candidate::order);
    }

    /** The middle one of a thread's steps that conflict with the step and can come before or after it. */
    private Optional<Step> middleRival(Step step, int thread) {
        List<Step> rivals = dependencies.conflictsOf(step, thread).stream()
                .mapToObj(steps.of(thread)::get)
                .filter(rival -> !precedes(step, rival) && !precedes(rival, step))
                .toList();
        return rivals.isEmpty() ? Optional.empty() : Optional.of(rivals.get(rivals.size() / 2));
    }

    /** How many more pairs of steps of the two threads are ordered once one step comes before the other. */
    private long gain(Step earlier, Step later) {
        long pairs = 0;
        int[][] ofLater = preceding[later.thread()];
        for (int index = later.index(); index < ofLater.length; index++) {
            pairs += Math.max(0, earlier.index() + 1 - ofLater[index][earlier.thread()]);
        }
        return pairs;
    }

    private boolean precedes(Step earlier, Step later) {
        return preceding[later.thread()][later.index()][earlier.thread()] > earlier.index();
    }

    private ScheduleCut with(Precedence added) {
        Step later = added.later(steps);
        int[] inherited = preceding[added.earlierThread()][added.earlierStep()].clone();
        inherited[added.earlierThread()]++;
        int[][][] closed = Arrays.stream(preceding).map(int[][]::clone).toArray(int[][][]::new);
        steps.all().filter(step -> step.equals(later) || precedes(later, step)).forEach(step -> {
            int[] own = preceding[step.thread()][step.index()];
            closed[step.thread()][step.index()] = IntStream.range(0, own.length)
                    .map(thread -> Math.max(own[thread], inherited[thread]))
                    .toArray();
        });
        return new ScheduleCut(
                dependencies,
                Stream.concat(precedences.stream(), Stream.of(added)).toList(),
                closed);
    }
}
