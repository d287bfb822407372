package dev.heddle.system;

import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** One control point of a thread: it translates the expressions there, and collects the steps that leave it. */
final class StepSite {
    final ThreadInstance thread;
    final ControlPoint control;
    final int location;
    final MachineArithmetic arithmetic;
    final List<Edge> steps = new ArrayList<>();
    Knowledge knowledge;

    /** Where control goes on after an instruction whose steps are made once all threads and objects are known. */
    int next = -1;

    private final Expansion expansion;
    private final List<Event> remarks = new ArrayList<>();

    StepSite(Expansion expansion, ThreadInstance thread, ControlPoint control, int location, Knowledge knowledge) {
        this.expansion = expansion;
        this.thread = thread;
        this.control = control;
        this.location = location;
        this.knowledge = knowledge;
        arithmetic = expansion.arithmetic((when, cause) -> {
            if (!when.isFalse()) {
                remarks.add(new Event(site(), when, new Action.Approximates(cause)));
            }
        });
    }

    Site site() {
        return control.point().site();
    }

    Instruction instruction() {
        return control.point().instruction();
    }

    Variable variable(Expr.Register register) {
        return thread.register(control, register);
    }

    Expression value(Expr expr) {
        return translate(expr, register -> {
            Expression known = knowledge.constants().get(new Knowledge.InFrame(control.depth(), register.index()));
            return known != null
                    ? known
                    : orStaticConstant(register, variable(register).value());
        });
    }

    /** The value of an expression in which one register stands for what has just been read. */
    Expression value(Expr expr, Expr.Register target, Expression read) {
        return translate(expr, register -> register.equals(target) ? read : value(register));
    }

    Expression truth(Expr condition) {
        return Logic.nonZero(orStaticConstant(condition, value(condition)));
    }

    Expression valueAs(Expr expr, ScalarType type) {
        return arithmetic.convert(value(expr), expr.type(), type);
    }

    void clear() {
        steps.clear();
        remarks.clear();
        next = -1;
    }

    /** Adds a step to the next statement. */
    void step(Expression guard, Map<Variable, Expression> updates, Action action) {
        stepTo(next, guard, updates, List.of(event(action)));
    }

    void stepTo(int target, Expression guard, Map<Variable, Expression> updates, List<Event> events) {
        // A thread that halts in an atomic section halts all, which is as if it had never entered.
        if (!guard.isFalse() && !(target == Sink.HALTED.location() && isAtomic())) {
            steps.add(new Edge(
                    thread.index,
                    location,
                    target,
                    guard,
                    updates,
                    Stream.concat(remarks.stream(), events.stream()).toList()));
        }
    }

    void waitWhile(Expression guard) {
        if (isAtomic() && expansion.extent().tracksWaiters()) {
            unsupported(guard, "a wait inside an atomic section");
        } else {
            stepTo(Sink.WAITING.location(), guard, Map.of(), List.of());
        }
    }

    void unsupported(Expression guard, String cause) {
        stop(isAtomic() ? Sink.UNSUPPORTED_IN_SECTION : Sink.UNSUPPORTED, guard, cause);
    }

    void bound(Expression guard, String cause) {
        stop(isAtomic() ? Sink.BOUND_IN_SECTION : Sink.BOUND, guard, cause);
    }

    boolean isAtomic() {
        return control.atomicDepth() > 0;
    }

    Event event(Action action) {
        return new Event(site(), Logic.TRUE, action);
    }

    private void stop(Sink sink, Expression guard, String cause) {
        stepTo(sink.location(), guard, Map.of(), List.of(event(new Action.Stops(cause))));
    }

    private Expression orStaticConstant(Expr expr, Expression otherwise) {
        Long constant = otherwise.isConstant()
                ? null
                : expansion.pointsTo().value(control.point(), expr).constant();
        return constant == null ? otherwise : MachineArithmetic.constant(expr.type(), constant);
    }

    private Expression translate(Expr expr, Function<Expr.Register, Expression> registers) {
        return arithmetic.translate(
                expr,
                registers,
                global -> expansion.objects().global(global.global(), thread).address());
    }
}
