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

/** The loops of one context as nested ranges of statements. Every cycle lies in the range of its first statement. */
final class LoopRanges {
    private final List<Loop> loops = new ArrayList<>();

    /**
     * The statements from {@code head} to {@code end}.
     *
     * @param creates whether it makes threads or objects, each of which needs a copy of its round
     */
    record Loop(int head, int end, boolean creates, boolean joins) {
        boolean contains(int index) {
            return head <= index && index <= end;
        }
    }

    LoopRanges(Context context) {
        Procedure procedure = context.procedure();
        NavigableMap<Integer, Integer> ends = new TreeMap<>();
        for (int index = 0; index < procedure.statements().size(); index++) {
            for (int successor : procedure.instruction(index).successors(index)) {
                if (successor <= index) {
                    ends.put(successor, index);
                }
            }
        }
        for (Map.Entry<Integer, Integer> entry : ends.entrySet()) {
            int head = entry.getKey();
            int end = entry.getValue();
            for (Map.Entry<Integer, Integer> inner : ends.tailMap(head).entrySet()) {
                end = inner.getKey() <= end ? Math.max(end, inner.getValue()) : end;
            }
            Set<Point> body = Graphs.reachable(
                    IntStream.rangeClosed(head, end)
                            .mapToObj(index -> new Point(context, index))
                            .toList(),
                    LoopRanges::calledAt);
            loops.add(new Loop(
                    head,
                    end,
                    body.stream().anyMatch(LoopRanges::creates),
                    body.stream().anyMatch(point -> point.instruction().effect().waits() == Effect.Wait.FOR_THREAD)));
        }
    }

    List<Loop> around(int index) {
        return loops.stream().filter(loop -> loop.contains(index)).toList();
    }

    /** A stack object is gone when its call returns, so the next call can have the same one. */
    private static boolean creates(Point point) {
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
