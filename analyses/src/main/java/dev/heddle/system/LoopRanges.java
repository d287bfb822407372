package dev.heddle.system;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.Instruction;
import dev.heddle.model.Procedure;
import dev.heddle.model.Storage;
import java.util.ArrayList;
import java.util.HashSet;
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
            List<Point> body = pointsRunBy(IntStream.rangeClosed(head, end)
                    .mapToObj(index -> new Point(context, index))
                    .toList());
            loops.add(new Loop(
                    head,
                    end,
                    body.stream().anyMatch(LoopRanges::creates),
                    body.stream().anyMatch(point -> point.instruction() instanceof Instruction.Join)));
        }
    }

    List<Loop> around(int index) {
        return loops.stream().filter(loop -> loop.contains(index)).toList();
    }

    /** A stack object is gone when its call returns, so the next call can have the same one. */
    private static boolean creates(Point point) {
        return point.instruction() instanceof Instruction.NewThread
                || (point.instruction() instanceof Instruction.Allocate allocate
                        && (allocate.storage() == Storage.HEAP
                                || point.context().flow().inLoop(point.index())));
    }

    private static List<Point> pointsRunBy(List<Point> own) {
        List<Point> points = new ArrayList<>(own);
        Set<Context> seen = new HashSet<>();
        for (int next = 0; next < points.size(); next++) {
            Point point = points.get(next);
            if (point.instruction() instanceof Instruction.Call) {
                point.context().enteredAt(point.index()).stream()
                        .filter(seen::add)
                        .forEach(callee -> callee.points().forEach(points::add));
            }
        }
        return points;
    }
}
