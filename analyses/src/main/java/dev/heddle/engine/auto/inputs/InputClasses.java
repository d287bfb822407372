package dev.heddle.engine.auto.inputs;

import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.LongStream;

/** Finds inputs that are only compared with constants, so that a few values stand for all. */
public final class InputClasses {
    private final Program program;
    private final IntFunction<ControlFlow> flows;
    private final Map<Site, long[]> known = new HashMap<>();

    public InputClasses(Program program) {
        this.program = program;
        flows = ControlFlow.of(program);
    }

    /** One value for each way in which the comparisons can come out; none unless the statement is such an input. */
    public long[] representatives(Site site) {
        return known.computeIfAbsent(site, this::find);
    }

    private long[] find(Site site) {
        List<Expr.Binary> comparisons = new ArrayList<>();
        return program.instruction(site) instanceof Instruction.Choose choose
                        && onlyCompared(site, choose.target(), comparisons, new HashSet<>())
                ? distinguish(choose.target().type(), comparisons)
                : new long[0];
    }

    private boolean onlyCompared(
            Site definition, Expr.Register register, List<Expr.Binary> comparisons, Set<Site> seen) {
        if (!seen.add(definition)) {
            return true;
        }
        ControlFlow flow = flows.apply(definition.procedure());
        Procedure procedure = program.procedure(definition.procedure());
        for (int index = 0; index < procedure.statements().size(); index++) {
            Instruction use = procedure.instruction(index);
            if (!flow.isLive(index, register.index())
                    || !flow.definitions(index, register).contains(definition.index())) {
                continue;
            }
            Expr.Register copy =
                    (use instanceof Instruction.Assign && use.operands().contains(register)) ? use.target() : null;
            boolean fine = (copy != null && copy.type().equals(register.type()))
                    ? onlyCompared(new Site(definition.procedure(), index), copy, comparisons, seen)
                    : use.operands().stream().allMatch(operand -> collect(operand, register, comparisons));
            if (!fine) {
                return false;
            }
        }
        return true;
    }

    private static boolean collect(Expr expr, Expr.Register register, List<Expr.Binary> comparisons) {
        if (expr instanceof Expr.Binary binary
                && binary.operator().isComparison()
                && binary.operands().contains(register)
                && binary.operands().stream().anyMatch(Expr.Constant.class::isInstance)) {
            return comparisons.add(binary);
        }
        return !expr.equals(register)
                && expr.operands().stream().allMatch(operand -> collect(operand, register, comparisons));
    }

    /** The constants cut the type's range into intervals, and each interval has a constant or its neighbour. */
    private static long[] distinguish(ScalarType type, List<Expr.Binary> comparisons) {
        Map<List<Long>, Long> byOutcome = new LinkedHashMap<>();
        LongStream near = comparisons.stream()
                .flatMap(comparison -> comparison.operands().stream())
                .flatMapToLong(side -> side instanceof Expr.Constant constant
                        ? LongStream.of(constant.value(), constant.value() + 1, constant.value() - 1)
                        : LongStream.empty());
        LongStream.concat(LongStream.of(0), near)
                .map(type::wrap)
                .forEach(value -> byOutcome.putIfAbsent(
                        comparisons.stream()
                                .map(comparison -> comparison
                                        .operator()
                                        .apply(
                                                type,
                                                valueOf(comparison.left(), value),
                                                valueOf(comparison.right(), value)))
                                .toList(),
                        value));
        return byOutcome.values().stream().mapToLong(Long::longValue).toArray();
    }

    private static long valueOf(Expr side, long input) {
        return side instanceof Expr.Constant constant ? constant.value() : input;
    }
}
