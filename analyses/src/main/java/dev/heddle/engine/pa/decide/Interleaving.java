package dev.heddle.engine.pa.decide;

import dev.heddle.limits.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the schedule that theorem 1 promises for paths with compatible histories, one phase after the other. */
final class Interleaving {
    private final List<List<RuleLabel>> actions;
    private final List<List<Long>> held = new ArrayList<>();

    private Interleaving(List<List<RuleLabel>> actions, long[] heldAtStart) {
        this.actions = actions;
        for (int thread = 0; thread < actions.size(); thread++) {
            List<Long> sets = new ArrayList<>(List.of(heldAtStart[thread]));
            actions.get(thread).forEach(action -> sets.add(action.held(sets.get(sets.size() - 1))));
            held.add(sets);
        }
    }

    static List<Turn> of(
            List<List<PostStar.Taken<List<LockHistory>>>> paths, PhaseAutomaton automaton, Deadline deadline) {
        List<Turn> schedule = new ArrayList<>();
        long[] held = new long[paths.size()];
        int[] done = new int[paths.size()];
        for (int phase = 0; phase < automaton.length(); phase++) {
            List<List<RuleLabel>> actions = new ArrayList<>();
            List<Turn> trigger = new ArrayList<>();
            for (int thread = 0; thread < paths.size(); thread++) {
                List<RuleLabel> own = new ArrayList<>();
                for (boolean ended = false; !ended; ) {
                    PostStar.Taken<List<LockHistory>> taken = paths.get(thread).get(done[thread]++);
                    ended = taken.state().size() > phase + 1;
                    if (taken.rule() instanceof Rule.Move move && ended) {
                        trigger.add(new Turn(thread, move.action(), true));
                    } else if (taken.rule() instanceof Rule.Move move
                            && !move.action().isSkip()) {
                        own.add(move.action());
                    }
                }
                actions.add(own);
            }
            for (Turn turn : new Interleaving(actions, held).search(deadline)) {
                held[turn.thread()] = turn.action().held(held[turn.thread()]);
                schedule.add(turn);
            }
            schedule.addAll(trigger);
        }
        return schedule;
    }

    /** Depth first over how far each thread has come, so that threads switch seldom. */
    private List<Turn> search(Deadline deadline) {
        List<Integer> start = Collections.nCopies(actions.size(), 0);
        List<Integer> end = actions.stream().map(List::size).toList();
        Map<List<Integer>, Integer> lastMover = new HashMap<>(Map.of(start, 0));
        Deque<List<Integer>> open = new ArrayDeque<>(List.of(start));
        while (!lastMover.containsKey(end)) {
            deadline.check();
            if (open.isEmpty()) {
                throw new IllegalStateException("paths with compatible lock histories do not interleave");
            }
            List<Integer> at = open.pop();
            for (int thread = 0; thread < actions.size(); thread++) {
                List<Integer> next = moved(at, thread, 1);
                if (canMove(at, thread) && lastMover.putIfAbsent(next, thread) == null) {
                    open.push(next);
                }
            }
        }
        Deque<Turn> turns = new ArrayDeque<>();
        for (List<Integer> at = end; !at.equals(start); ) {
            int thread = Objects.requireNonNull(lastMover.get(at));
            at = moved(at, thread, -1);
            turns.push(new Turn(thread, actions.get(thread).get(at.get(thread)), false));
        }
        return List.copyOf(turns);
    }

    private boolean canMove(List<Integer> at, int thread) {
        List<RuleLabel> own = actions.get(thread);
        int done = at.get(thread);
        return done < own.size()
                && IntStream.range(0, at.size())
                        .noneMatch(
                                other -> own.get(done).waitsFor(held.get(other).get(at.get(other))));
    }

    private static List<Integer> moved(List<Integer> at, int thread, int distance) {
        List<Integer> next = new ArrayList<>(at);
        next.set(thread, at.get(thread) + distance);
        return next;
    }
}
