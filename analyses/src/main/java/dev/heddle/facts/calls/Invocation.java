package dev.heddle.facts.calls;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A call or a start, with one of the contexts that it can enter. */
public record Invocation(Point point, Context callee) {
    /** If the condition of none holds, the behaviour is undefined. */
    public static List<Invocation> at(Point point) {
        return point.entered().stream()
                .map(callee -> new Invocation(point, callee))
                .toList();
    }

    /** When it is this context that is entered. */
    public Expr condition() {
        Expr address = point.instruction() instanceof Instruction.Start start
                ? start.routine()
                : ((Instruction.Call) point.instruction()).callee();
        return new Expr.Binary(
                Operator.EQUAL, address, new Expr.ProcedureAddress(callee.procedureIndex(), address.type()));
    }

    /** The first value of each register that a called procedure can read before it writes it. */
    public Map<Expr.Register, Expr> bindings() {
        return bind(callee, ((Instruction.Call) point.instruction()).arguments());
    }

    /** The same for a thread's routine. The values mention only the thread's argument, as register 0. */
    public static Map<Expr.Register, Expr> threadBindings(Context entry, DataModel dataModel) {
        return bind(entry, List.of(new Expr.Register(0, "", dataModel.pointer())));
    }

    /** Arguments are converted to their parameters' types. Surplus ones are dropped, and missing ones are 0. */
    private static Map<Expr.Register, Expr> bind(Context callee, List<Expr> arguments) {
        int passed = Math.min(arguments.size(), callee.procedure().parameterCount());
        Map<Expr.Register, Expr> values = new LinkedHashMap<>();
        for (Expr.Register register : callee.procedure().registers()) {
            if (callee.flow().isLive(0, register.index())) {
                values.put(
                        register,
                        register.index() < passed
                                ? new Expr.Convert(register.type(), arguments.get(register.index()))
                                : new Expr.Constant(register.type(), 0));
            }
        }
        return values;
    }
}
