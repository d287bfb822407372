package dev.heddle.engine.mat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts a program's dependencies into one self-contained problem for each pair of threads. */
final class ThreadPairs {
    /** For one thread: which of its steps each other thread can wait for, or can move after if it has lower priority. */
    private record Surroundings(
            Map<Integer, BitSet> awaitedBy, Map<Integer, BitSet> yieldingTo, Set<Integer> concurrent) {}

    private final Dependencies dependencies;
    private final Steps steps;
    private final ForkJoinOrder order;
    private final Map<Integer, Surroundings> surroundings = new HashMap<>();

    private ThreadPairs(Dependencies dependencies) {
        this.dependencies = dependencies;
        steps = dependencies.steps();
        order = dependencies.order();
    }

    static List<ThreadPair> of(Dependencies dependencies, Deadline deadline) {
        ThreadPairs builder = new ThreadPairs(dependencies);
        List<Integer> threads = dependencies.steps().threads();
        List<ThreadPair> pairs = new ArrayList<>();
        for (int index = 0; index < threads.size(); index++) {
            for (int higher : threads.subList(index + 1, threads.size())) {
                deadline.check();
                pairs.add(builder.pair(threads.get(index), higher));
            }
        }
        return pairs;
    }

    private ThreadPair pair(int lower, int higher) {
        return new ThreadPair(
                side(lower, higher),
                side(higher, lower),
                steps.of(higher).stream()
                        .map(step -> dependencies.conflictsOf(step, lower))
                        .toList(),
                Set.of(higher).containsAll(around(lower).concurrent())
                        && Set.of(lower).containsAll(around(higher).concurrent()));
    }

    private ThreadPair.Side side(int thread, int other) {
        return new ThreadPair.Side(
                thread,
                steps.accessesOf(thread),
                steps.of(thread).stream()
                        .map(step -> order.preceding(step, other))
                        .toList(),
                unionWithout(other, around(thread).awaitedBy()),
                unionWithout(other, around(thread).yieldingTo()));
    }

    private Surroundings around(int thread) {
        return surroundings.computeIfAbsent(thread, this::survey);
    }

    private Surroundings survey(int thread) {
        Surroundings found = new Surroundings(new HashMap<>(), new HashMap<>(), new HashSet<>());
        for (int other : Iterables.filter(steps.threads(), candidate -> candidate != thread)) {
            BitSet awaited = new BitSet();
            BitSet yielding = new BitSet();
            for (Step step : steps.of(thread)) {
                int first = order.preceding(step, other);
                if (first < steps.of(other).size()) {
                    Step next = steps.of(other).get(first);
                    awaited.set(
                            step.index(), dependencies.conflictsOf(step, other).length() > first);
                    yielding.set(step.index(), other < thread && order.preceding(next, thread) <= step.index() + 1);
                    if (order.areConcurrent(step, next)) {
                        found.concurrent().add(other);
                    }
                }
            }
            found.awaitedBy().put(other, awaited);
            found.yieldingTo().put(other, yielding);
        }
        return found;
    }

    private static BitSet unionWithout(int excluded, Map<Integer, BitSet> byThread) {
        BitSet union = new BitSet();
        Maps.filterKeys(byThread, thread -> thread != excluded).values().forEach(union::or);
        return union;
    }
}
