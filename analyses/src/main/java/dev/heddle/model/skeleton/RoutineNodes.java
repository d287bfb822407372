package dev.heddle.model.skeleton;

import dev.heddle.model.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The nodes of a routine while it is built. */
public final class RoutineNodes {
    private final List<Routine.Node> nodes = new ArrayList<>();

    /** Adds a node whose successors are {@link #link linked} later. */
    public int reserve(Position position) {
        return add(new Operation.Skip(), position, List.of());
    }

    public void link(int reserved, List<Integer> next) {
        Position position = nodes.get(reserved).position();
        nodes.set(
                reserved,
                new Routine.Node(
                        new Operation.Skip(), position, next.stream().distinct().toList()));
    }

    public int add(Operation operation, Position position, List<Integer> next) {
        nodes.add(new Routine.Node(operation, position, next));
        return nodes.size() - 1;
    }

    /** Where to go to do the operations in order, and then any of {@code next}. */
    public List<Integer> sequence(List<Operation> operations, Position position, List<Integer> next) {
        List<Integer> first = next;
        for (int index = operations.size() - 1; index >= 0; index--) {
            first = List.of(add(operations.get(index), position, first));
        }
        return first;
    }

    public List<Routine.Node> all() {
        return List.copyOf(nodes);
    }

    /** The nodes that can be reached from {@code entry}, which comes first, without those that only lead on. */
    public List<Routine.Node> from(int entry, Predicate<Operation> needless) {
        Map<Integer, Integer> numbers = new HashMap<>();
        List<Integer> kept = new ArrayList<>();
        UnaryOperator<List<Integer>> renumber = targets -> targets.stream()
                .map(target -> numbers.computeIfAbsent(past(target, needless), node -> {
                    kept.add(node);
                    return kept.size() - 1;
                }))
                .distinct()
                .toList();
        numbers.put(entry, 0);
        kept.add(entry);
        List<Routine.Node> result = new ArrayList<>();
        while (result.size() < kept.size()) {
            Routine.Node node = nodes.get(kept.get(result.size()));
            Operation operation = node.operation() instanceof Operation.Call call
                    ? new Operation.Call(call.routines(), call.arguments(), renumber.apply(call.onThrow()))
                    : node.operation();
            result.add(new Routine.Node(operation, node.position(), renumber.apply(node.next())));
        }
        return List.copyOf(result);
    }

    private int past(int start, Predicate<Operation> needless) {
        int at = start;
        for (int steps = 0;
                steps < nodes.size()
                        && needless.test(nodes.get(at).operation())
                        && nodes.get(at).next().size() == 1;
                steps++) {
            at = nodes.get(at).next().get(0);
        }
        return at;
    }
}
