package dev.heddle.frontend.java;

import com.google.common.collect.ListMultimap;
import dev.heddle.frontend.java.classes.Body;
import dev.heddle.frontend.java.flow.Flow;
import dev.heddle.frontend.java.flow.HeapObject;
import dev.heddle.frontend.java.flow.JavaThread;
import dev.heddle.frontend.java.flow.Spot;
import dev.heddle.frontend.java.flow.SpotEffect;
import dev.heddle.model.skeleton.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which threads have surely ended after a join, or after a loop of joins. What is unsure becomes a doubt. */
record Joins(Flow flow) {
    /** A step from one instruction to the next. */
    record Edge(int from, int to) {}

    /** What happens at a join itself; what follows from a loop around it is added to {@code onEdges}. */
    List<Operation> at(Spot join, ListMultimap<Edge, Operation> onEdges) {
        Set<HeapObject> handles = join.objects(0);
        List<JavaThread> candidates = flow.threads().stream()
                .filter(thread -> !Collections.disjoint(thread.handles(), handles) && !canCompleteEarly(thread))
                .toList();
        Optional<Traversal> loop = Traversal.feeding(flow, join)
                .filter(found -> !flow.interrupts() || !catchesInside(join, found))
                .filter(found -> found.keepsAll(flow));
        List<Operation> here = new ArrayList<>();
        boolean unsure = handles.stream()
                .anyMatch(handle ->
                        candidates.stream().noneMatch(thread -> thread.handles().contains(handle)));
        for (JavaThread thread : candidates) {
            if (loop.isPresent() && joinsAll(loop.get(), thread)) {
                onEdges.put(new Edge(loop.get().test().index(), loop.get().exit()), new Operation.Join(thread.id()));
            } else if ((HeapObject.areOne(handles) && !thread.entry().repeats()) || joinsEachInTurn(join, thread)) {
                here.add(new Operation.Join(thread.id()));
                unsure |= join.inLoop() && !thread.entry().repeats();
            } else {
                unsure = true;
            }
        }
        if (unsure) {
            Operation doubt = new Operation.Doubt("a join of which it is not sure what it waits for");
            exitsOfLoopAround(join).forEach(edge -> onEdges.put(edge, doubt));
            return here.isEmpty() ? List.of(doubt) : here;
        }
        return here;
    }

    /** The tasks that have ended once an executor has terminated. */
    List<Operation> onTermination(Spot await) {
        Set<HeapObject> executors = await.objects(0);

        return flow.threads().stream()
                .filter(thread -> !Collections.disjoint(thread.executors(), executors))
                .map(thread ->
                        HeapObject.areOne(executors) && thread.executors().equals(executors)
                                ? new Operation.Join(thread.id())
                                : (Operation) new Operation.Doubt("awaitTermination"))
                .toList();
    }

    private boolean canCompleteEarly(JavaThread task) {
        return task.handles().stream()
                .flatMap(future -> flow.libraryUses(future).stream())
                .anyMatch(use -> use.spot().calledName().matches("complete.*|obtrude.*|orTimeout"));
    }

    /** Each thread is joined, through the value that started it, before the next is started. */
    private boolean joinsEachInTurn(Spot join, JavaThread thread) {
        Spot start = thread.firstStart();
        Spot made = join.maker(0).orElse(null);
        if (thread.starts().size() > 1
                || made == null
                || !start.activation().equals(join.activation())
                || (flow.interrupts() && !join.body().handlers(join.index()).isEmpty())) {
            return false;
        }
        boolean sameHandle =
                made.equals(start) || (start.calledName().equals("start") && start.source(0) == join.source(0));
        IntPredicate again = index -> index == start.index() || index == made.index();
        boolean leavesAndReturns = join.activation().repeats() && (flow.interrupts() || !isQuiet(start, join));
        return sameHandle && !leavesAndReturns && !join.body().leads(start.index(), again, join.index());
    }

    /** Whether nothing between two instructions can throw or branch. */
    private static boolean isQuiet(Spot from, Spot to) {
        return from.isStraightTo(to)
                && IntStream.range(from.index() + 1, to.index()).noneMatch(from.body()::mayThrow);
    }

    /** Every handle is put into the container by the joining thread as soon as it is made, and none during the loop. */
    private boolean joinsAll(Traversal loop, JavaThread thread) {
        Spot test = loop.test();
        if (thread.starts().size() != 1 || !isOutside(thread.firstStart(), loop)) {
            return false;
        }
        return thread.handles().stream()
                .allMatch(handle -> loop.insertions(flow).anyMatch(insertion -> {
                    Spot made = insertion.maker(insertion.operands().size() - 1).orElse(null);
                    return made != null
                            && makesAll(made, handle)
                            && isOutside(insertion, loop)
                            && follows(made, insertion, thread, test);
                }));
    }

    private static boolean makesAll(Spot spot, HeapObject handle) {
        return spot.equals(handle.site())
                || Origins.returnOf(spot)
                        .flatMap(exit -> exit.maker(0))
                        .filter(made -> makesAll(made, handle) && !made.inLoop())
                        .isPresent();
    }

    /** Whether a handle cannot be started and then lost on its way to the insertion. */
    private static boolean follows(Spot made, Spot insertion, JavaThread thread, Spot test) {
        Spot start = thread.firstStart();
        if (!made.isStraightTo(insertion)) {
            return false;
        }
        boolean startedLater = start.activation().equals(made.activation())
                ? start.index() < made.index() || start.index() > insertion.index()
                : start.activation().body().method().name.charAt(0) != '<' && !isCalledBetween(start, made, insertion);
        boolean caught = IntStream.rangeClosed(made.index(), insertion.index())
                .anyMatch(index -> made.at(index)
                        .effects(SpotEffect.Throw.class)
                        .anyMatch(thrown -> thrown.handler() != SpotEffect.Throw.CALLER));
        return startedLater
                || (!caught
                        && made.activation().equals(test.activation())
                        && !test.activation().repeats());
    }

    /** Whether a spot may run during the instructions from {@code first} to {@code last}. */
    private static boolean isCalledBetween(Spot spot, Spot first, Spot last) {
        Spot at = spot;
        while (!at.activation().equals(first.activation())
                && at.activation().callers().size() == 1) {
            at = at.activation().callers().iterator().next();
        }
        return at.activation().callers().size() > 1
                || (at.activation().equals(first.activation())
                        && at.index() >= first.index()
                        && at.index() <= last.index());
    }

    private static boolean isOutside(Spot spot, Traversal loop) {
        Spot test = loop.test();
        return HeapOwnership.runsIn(spot, test.thread()) && !isCalledBetween(spot, test, test.at(loop.exit() - 1));
    }

    private static boolean catchesInside(Spot join, Traversal loop) {
        return join.effects(SpotEffect.Throw.class)
                .anyMatch(thrown -> thrown.handler() > loop.test().index() && thrown.handler() < loop.exit());
    }

    /** Without data, a loop can be left before its first round. */
    private static List<Edge> exitsOfLoopAround(Spot join) {
        Body body = join.body();
        List<Edge> edges = body.reachable()
                .boxed()
                .flatMap(from -> body.successors(from).stream().map(to -> new Edge(from, to)))
                .toList();
        return edges.stream()
                .filter(back -> back.to() <= join.index() && join.index() <= back.from())
                .min(Comparator.comparingInt(back -> back.from() - back.to()))
                .map(back -> edges.stream()
                        .filter(edge ->
                                edge.from() >= back.to() && edge.from() <= back.from() && edge.to() > back.from())
                        .toList())
                .orElse(List.of());
    }
}
