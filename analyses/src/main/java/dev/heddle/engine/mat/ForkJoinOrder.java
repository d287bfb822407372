package dev.heddle.engine.mat;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledThread;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The order that starts and joins put on steps in every run. */
final class ForkJoinOrder {
    /** A start and the first step of its thread, or a thread's last step and the join that waits for it. */
    record Edge(Step from, Step to) {}

    private final Steps steps;
    private final Paths paths;
    private final ListMultimap<Step, Edge> incoming = LinkedListMultimap.create();
    private final ListMultimap<Step, Integer> started = ArrayListMultimap.create();

    /** For each step, in an order that keeps all edges: how many steps of each other thread precede it. */
    private final Map<Step, int[]> preceding = new LinkedHashMap<>();

    ForkJoinOrder(Steps steps, Paths paths) {
        this.steps = steps;
        this.paths = paths;
        for (int index : steps.threads()) {
            UnrolledThread thread = steps.program().threads().get(index);
            List<Step> own = steps.of(index);
            steps.starterOf(thread).ifPresent(starter -> {
                started.put(starter, index);
                incoming.put(own.get(0), new Edge(starter, own.get(0)));
                sureJoinOf(thread).ifPresent(join -> incoming.put(join, new Edge(Iterables.getLast(own), join)));
            });
        }
        visit(0);
    }

    List<Edge> edges() {
        return List.copyOf(incoming.values());
    }

    /** All steps, each after those that precede it. */
    List<Step> sorted() {
        return List.copyOf(preceding.keySet());
    }

    /** How many steps of another thread precede the step. */
    int preceding(Step step, int thread) {
        return Objects.requireNonNull(preceding.get(step))[thread];
    }

    boolean precedes(Step earlier, Step later) {
        return preceding(later, earlier.thread()) > earlier.index();
    }

    boolean areConcurrent(Step one, Step other) {
        return !precedes(one, other) && !precedes(other, one);
    }

    /**
     * A join by the parent that lies on every path to the parent's later transitions and to its end. Any other join is
     * an ordinary conflict with the thread's end.
     */
    private Optional<Step> sureJoinOf(UnrolledThread child) {
        List<Cell> status = statusCells(child.transitions().get(0));
        UnrolledThread parent = steps.program().threads().get(child.parent());
        List<Cell> parentStatus = parent.parent() < 0
                ? List.of()
                : statusCells(parent.transitions().get(0));
        List<Transition> transitions =
                parent.transitions().stream().filter(Transition::canComplete).toList();
        for (int index = 0; index < transitions.size(); index++) {
            Transition join = transitions.get(index);
            if (join.touches().stream()
                    .anyMatch(touch -> parentStatus.contains(touch.cell())
                            && !touch.writes().isFalse())) {
                break;
            }
            if (Steps.isJoin(join)
                    && join.index() > child.startedBy()
                    && statusCells(join).equals(status)
                    && transitions.subList(index, transitions.size()).stream()
                            .allMatch(later -> paths.passes(join, later))) {
                return steps.containing(join);
            }
        }
        return Optional.empty();
    }

    private static List<Cell> statusCells(Transition transition) {
        return transition.touches().stream()
                .map(Touch::cell)
                .filter(cell -> cell.space() == Cell.Space.STATUS)
                .toList();
    }

    /** Visits a thread right after its start, and so before its join. */
    private void visit(int thread) {
        int[] counts = new int[steps.program().threads().size()];
        for (Step step : steps.of(thread)) {
            for (Edge edge : incoming.get(step)) {
                int[] known = counts;
                int[] inherited = Objects.requireNonNull(preceding.get(edge.from()));
                counts = IntStream.range(0, known.length)
                        .map(other -> Math.max(known[other], inherited[other]))
                        .toArray();
                counts[edge.from().thread()] =
                        Math.max(counts[edge.from().thread()], edge.from().index() + 1);
            }
            preceding.put(step, counts);
            started.get(step).forEach(this::visit);
        }
    }
}
