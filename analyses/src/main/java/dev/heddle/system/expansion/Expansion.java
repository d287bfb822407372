package dev.heddle.system.expansion;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import dev.heddle.system.Extent;
import dev.heddle.system.memory.ObjectTable;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.VariablePool;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The first stage of building a system: finds all thread instances, their control points, and their objects. */
final class Expansion {
    private static final int MAX_THREADS = 256;
    private static final int MAX_SITES = 200_000;

    final Facts facts;
    final Program program;
    final Extent extent;
    final Deadline deadline;
    final VariablePool pool = new VariablePool();
    final ObjectTable objects;
    final List<ThreadExpansion> threads = new ArrayList<>();

    private final boolean farAddresses;
    private final Map<Context, List<LoopRange>> loops = new HashMap<>();
    private int sites;

    Expansion(Facts facts, Extent extent, Deadline deadline) {
        this.facts = facts;
        this.extent = extent;
        this.deadline = deadline;
        program = facts.program();
        PointsTo pointsTo = facts.pointsTo();
        farAddresses = pointsTo.points()
                .anyMatch(point -> point.instruction() instanceof Instruction.Allocate allocate
                        && pointsTo.value(point, allocate.size()).constant() == null);
        objects = new ObjectTable(facts);
        threads.add(new ThreadExpansion(
                this, 0, null, List.of(pointsTo.threads().get(0).entry())));
        for (int index = 0; index < threads.size(); index++) {
            threads.get(index).run();
        }
    }

    Interval rangeOf(ScalarType type) {
        return MachineArithmetic.rangeOf(type, farAddresses);
    }

    MachineArithmetic arithmetic(BiConsumer<Expression, String> approximation) {
        return new MachineArithmetic(pool, farAddresses, approximation);
    }

    List<LoopRange> loopsAround(Point point) {
        return loops.computeIfAbsent(point.context(), LoopRange::in).stream()
                .filter(loop -> loop.contains(point.index()))
                .toList();
    }

    ThreadExpansion newThread(ThreadExpansion parent, List<Context> entries) {
        if (threads.size() > MAX_THREADS) {
            throw new TooLargeException("it starts more than " + MAX_THREADS + " threads");
        }
        threads.add(new ThreadExpansion(this, threads.size(), parent, entries));
        return threads.get(threads.size() - 1);
    }

    void countSite() {
        if (++sites > MAX_SITES) {
            throw new TooLargeException("it has more than " + MAX_SITES + " statements after inlining");
        }
    }
}
