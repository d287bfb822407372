package dev.heddle.system;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Interval;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.VariablePool;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The first stage of building a system: finds all thread instances, their control points, and their objects. */
final class Expansion {
    private static final int MAX_THREADS = 256;
    private static final int MAX_SITES = 200_000;

    private final Facts facts;
    private final Extent extent;
    private final Deadline deadline;
    private final VariablePool pool = new VariablePool();
    private final boolean farAddresses;
    private final ObjectTable objects;
    private final List<ThreadInstance> threads = new ArrayList<>();
    private final Map<Context, LoopRanges> loops = new HashMap<>();
    private int sites;

    Expansion(Facts facts, Extent extent, Deadline deadline) {
        this.facts = facts;
        this.extent = extent;
        this.deadline = deadline;
        farAddresses = pointsTo()
                .points()
                .anyMatch(point -> point.instruction() instanceof Instruction.Allocate allocate
                        && pointsTo().value(point, allocate.size()).constant() == null);
        objects = new ObjectTable(facts);
        threads.add(new ThreadInstance(
                this, 0, null, List.of(pointsTo().threads().get(0).entry())));
        for (int index = 0; index < threads.size(); index++) {
            new ThreadExpansion(this, threads.get(index)).run();
        }
    }

    Program program() {
        return facts.program();
    }

    PointsTo pointsTo() {
        return facts.pointsTo();
    }

    Extent extent() {
        return extent;
    }

    Deadline deadline() {
        return deadline;
    }

    VariablePool pool() {
        return pool;
    }

    ObjectTable objects() {
        return objects;
    }

    List<ThreadInstance> threads() {
        return Collections.unmodifiableList(threads);
    }

    Interval rangeOf(ScalarType type) {
        return MachineArithmetic.rangeOf(type, farAddresses);
    }

    MachineArithmetic arithmetic(BiConsumer<Expression, String> approximation) {
        return new MachineArithmetic(pool, farAddresses, approximation);
    }

    LoopRanges loops(Context context) {
        return loops.computeIfAbsent(context, LoopRanges::new);
    }

    ThreadInstance newThread(ThreadInstance parent, List<Context> entries) {
        if (threads.size() > MAX_THREADS) {
            throw new OversizeException("it starts more than " + MAX_THREADS + " threads");
        }
        threads.add(new ThreadInstance(this, threads.size(), parent, entries));
        return threads.get(threads.size() - 1);
    }

    void countSite() {
        if (++sites > MAX_SITES) {
            throw new OversizeException("it has more than " + MAX_SITES + " statements after inlining");
        }
    }
}
