package dev.heddle.system.expansion;

import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.graph.Graphs;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.model.Procedure;
import dev.heddle.model.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A loop as the statements from {@code head} to {@code end}.
 *
 * @param creates whether it makes threads or objects, each of which needs a copy of its round
 */
record LoopRange(int head, int end, boolean creates, boolean joins) {
    /** The loops of one context. They nest, and every cycle lies in the range of its first statement. */
    static List<LoopRange> in(Context context) {
        Procedure procedure = context.procedure();
        NavigableMap<Integer, Integer> ends = new TreeMap<>();
        for (int index = 0; index < procedure.statements().size(); index++) {
            for (int successor : procedure.instruction(index).successors(index)) {
                if (successor <= index) {
                    ends.put(successor, index);
                }
            }
        }
        List<LoopRange> loops = new ArrayList<>();
        for (int head : ends.keySet()) {
            int end = head;
            for (Map.Entry<Integer, Integer> inner : ends.tailMap(head).entrySet()) {
                end = inner.getKey() <= end ? Math.max(end, inner.getValue()) : end;
            }
            Set<Point> body = Graphs.reachable(
                    IntStream.rangeClosed(head, end)
                            .mapToObj(index -> new Point(context, index))
                            .toList(),
                    LoopRange::calledAt);
            loops.add(new LoopRange(
                    head,
                    end,
                    body.stream().anyMatch(LoopRange::makesThreadOrObject),
                    body.stream().anyMatch(point -> point.instruction().effect().waits() == Effect.Wait.FOR_THREAD)));
        }
        return loops;
    }

    boolean contains(int index) {
        return head <= index && index <= end;
    }

    /** A stack object is gone when its call returns, so the next call can have the same one. */
    private static boolean makesThreadOrObject(Point point) {
        return switch (point.instruction().effect()) {
            case NEW_THREAD -> true;
            case ALLOCATE ->
                ((Instruction.Allocate) point.instruction()).storage() == Storage.HEAP
                        || point.context().flow().inLoop(point.index());
            case NOTHING, ASSIGN, CHOOSE, JUMP, CALL, RETURN, SELF, FAIL, ASSUME, EXIT, DEAD_END -> false;
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE, FREE -> false;
            case ACQUIRE, TRY_ACQUIRE, RELEASE, QUERY_LOCK, NOTIFY_OR_ENLIST, AWAIT -> false;
            case START, JOIN, EXIT_THREAD, ATOMIC_BEGIN, ATOMIC_END -> false;
        };
    }

    private static List<Point> calledAt(Point point) {
        return point.instruction() instanceof Instruction.Call
                ? Invocation.at(point).stream()
                        .flatMap(call -> call.callee().points())
                        .toList()
                : List.of();
    }
}
