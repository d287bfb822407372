package dev.heddle.engine.sir;

import dev.heddle.facts.numeric.Invariant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The transaction graph of Kahlon, "Exploiting Schedule Insensitivity for Enhancing Concurrent Program Verification",
 * section 5, with an invariant for each state. A state has a position for each thread, and an edge is a transaction.
 */
final class TransactionGraph {
    private final AbstractStepper stepper;
    private final List<State> states = new ArrayList<>();
    private final Set<List<Integer>> roots = new LinkedHashSet<>();

    /** Every edge raises the sum of the positions, so a state is expanded after all that lead to it. */
    private final NavigableMap<Integer, Map<List<Integer>, Invariant>> waiting = new TreeMap<>();

    /**
     * A state of the graph.
     *
     * @param cells what holds for the cells in every run that is here
     * @param outcomes those of the conditions on its edges and of the objectives here
     * @param mayWait the threads whose transaction is not sure to be enabled
     */
    record State(List<Integer> positions, Invariant cells, List<Edge> edges, BitSet outcomes, BitSet mayWait) {}

    record Edge(int thread, List<Integer> target) {}

    /** Builds the graph; the stepper's findings then cover all runs. */
    TransactionGraph(AbstractStepper stepper, Invariant any) {
        this.stepper = stepper;
        int threads = stepper.slice().threads().size();
        Map<List<Integer>, Invariant> starts = Map.of(Collections.nCopies(threads, 0), stepper.initial(any));
        for (int index = 0; index < threads; index++) {
            int thread = index;
            Map<List<Integer>, Invariant> next = new LinkedHashMap<>();
            starts.forEach((positions, invariant) -> stepper.enter(thread, invariant)
                    .forEach((position, entered) -> next.put(moved(positions, thread, position), entered)));
            starts = next;
        }
        roots.addAll(starts.keySet());
        starts.forEach(this::reach);
        stepper.outcomes().takeRecent();
        while (!waiting.isEmpty()) {
            waiting.pollFirstEntry().getValue().forEach(this::expand);
        }
    }

    AbstractStepper stepper() {
        return stepper;
    }

    /** In an order in which all edges lead forwards. */
    List<State> states() {
        return Collections.unmodifiableList(states);
    }

    Set<List<Integer>> roots() {
        return Collections.unmodifiableSet(roots);
    }

    /** The transactions that threads stand before in a state. */
    List<Transaction> scheduled(State state) {
        return IntStream.range(0, state.positions().size())
                .filter(thread -> !stepper.hasEnded(thread, state.positions().get(thread)))
                .mapToObj(thread ->
                        stepper.transactionAt(thread, state.positions().get(thread)))
                .toList();
    }

    private void expand(List<Integer> positions, Invariant invariant) {
        List<Edge> edges = new ArrayList<>();
        BitSet mayWait = new BitSet();
        stepper.observeRaces(positions, invariant);
        for (int thread = 0; thread < positions.size(); thread++) {
            if (!stepper.hasEnded(thread, positions.get(thread))) {
                AbstractStepper.Progress progress = stepper.run(thread, positions.get(thread), invariant);
                mayWait.set(thread, progress.mayWait());
                for (Map.Entry<Integer, Invariant> arrival : progress.arrivals().entrySet()) {
                    List<Integer> target = moved(positions, thread, arrival.getKey());
                    edges.add(new Edge(thread, target));
                    reach(target, arrival.getValue());
                }
            }
        }
        states.add(new State(
                positions,
                invariant.retain(stepper.variables()::isCell),
                edges,
                stepper.outcomes().takeRecent(),
                mayWait));
    }

    private void reach(List<Integer> positions, Invariant invariant) {
        waiting.computeIfAbsent(positions.stream().mapToInt(Integer::intValue).sum(), unused -> new LinkedHashMap<>())
                .merge(positions, invariant, Invariant::join);
    }

    private static List<Integer> moved(List<Integer> positions, int thread, int position) {
        List<Integer> next = new ArrayList<>(positions);
        next.set(thread, position);
        return next;
    }
}
