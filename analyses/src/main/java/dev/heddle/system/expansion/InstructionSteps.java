package dev.heddle.system.expansion;

import com.google.common.collect.Maps;
import dev.heddle.facts.Facts;
import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.Context;
import dev.heddle.model.DataModel;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import dev.heddle.system.Action;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.MachineArithmetic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Translates the instruction at one control point to guarded commands over integers. What a thread does on its own is
 * the same in a transition system and in a template. Subclasses say what stands for memory, locks and other threads.
 */
public abstract class InstructionSteps {
    protected static final int MAX_ATOMIC_DEPTH = 16;

    public final ControlPoint control;
    private final Facts facts;

    /** An access waits until it is {@code enabled}, and then stores the value if it {@code writes}. */
    public record Change(Expression enabled, Expression writes, Expression value) {}

    protected InstructionSteps(Facts facts, ControlPoint control) {
        this.facts = facts;
        this.control = control;
    }

    /** The values that a thread's registers begin with. */
    public static Map<Expr.Register, Expression> firstValues(
            Context entry, Expression argument, DataModel dataModel, MachineArithmetic arithmetic) {
        return new LinkedHashMap<>(Maps.transformValues(
                Invocation.threadBindings(entry, dataModel),
                value -> arithmetic.translate(value, register -> argument, global -> {
                    throw new IllegalStateException("a binding names a global");
                })));
    }

    public final void translate() {
        Instruction instruction = instruction();
        Runnable translation = switch (instruction.effect()) {
            case NOTHING -> () -> go(control.next(), Logic.TRUE, Map.of());
            case JUMP -> this::jump;
            case ASSUME -> () -> assume(truth(((Instruction.Assume) instruction).condition()));
            case ASSIGN -> () -> assign(valueAs(((Instruction.Assign) instruction).value(), target().type()));
            case CHOOSE -> this::choose;
            case CALL -> this::call;
            case RETURN, EXIT_THREAD -> this::leave;
            case EXIT -> () -> stopForEver(Logic.TRUE);
            case ATOMIC_BEGIN -> () -> nest(control.atomicDepth() + 1);
            case ATOMIC_END -> () -> nest(Math.max(0, control.atomicDepth() - 1));
            case DEAD_END -> () -> deadEnd(Logic.TRUE, ((Instruction.Unsupported) instruction).cause());
            case FAIL -> this::fail;
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE ->
                () -> access((Instruction.MemoryAccess) instruction);
            case ALLOCATE -> () -> allocate((Instruction.Allocate) instruction);
            case FREE -> () -> free((Instruction.Free) instruction);
            case ACQUIRE, TRY_ACQUIRE, RELEASE, QUERY_LOCK -> () -> lock((Instruction.LockOperation) instruction);
            case NOTIFY_OR_ENLIST, AWAIT -> () -> condition((Instruction.Condition) instruction);
            case SELF -> () -> assign(ownHandle(), Action.Plain.WITHOUT_INPUT);
            case NEW_THREAD -> this::newThread;
            case START -> () -> start((Instruction.Start) instruction);
            case JOIN -> () -> join((Instruction.Join) instruction);
        };
        translation.run();
    }

    public final Instruction instruction() {
        return control.point().instruction();
    }

    public final Expression value(Expr expr) {
        return value(expr, Map.of());
    }

    /** What an access does, given the value that it reads. */
    public final Change changeOf(Instruction.MemoryAccess access, Expression old) {
        if (access instanceof Instruction.Load) {
            return new Change(Logic.TRUE, Logic.FALSE, old);
        } else if (access instanceof Instruction.Store store) {
            return new Change(Logic.TRUE, Logic.TRUE, value(store.value()));
        }
        Instruction.Update update = (Instruction.Update) access;
        Map<Expr.Register, Expression> read = Map.of(update.target(), old);
        return new Change(
                Logic.nonZero(value(update.enabled(), read)),
                Logic.nonZero(value(update.writes(), read)),
                value(new Expr.Convert(update.type(), update.value()), read));
    }

    /** The value of an expression in which some registers have just got new values. */
    protected abstract Expression value(Expr expr, Map<Expr.Register, Expression> fresh);

    protected abstract MachineArithmetic arithmetic();

    /** Adds a step that assigns to registers of the target's procedure. The actions serve to replay it. */
    protected abstract void go(
            ControlPoint target, Expression guard, Map<Expr.Register, Expression> assigned, Action... actions);

    /** Whether a call is inlined. If not, this has made sure that no proof can pass over it. */
    protected abstract boolean inlines(Context callee, Expression guard);

    protected abstract void halt(Expression guard);

    protected abstract void deadEnd(Expression guard, DeadEnd cause);

    protected abstract void fail();

    protected abstract void access(Instruction.MemoryAccess access);

    protected abstract void allocate(Instruction.Allocate allocate);

    protected abstract void free(Instruction.Free free);

    protected abstract void lock(Instruction.LockOperation operation);

    protected abstract void condition(Instruction.Condition condition);

    protected abstract Expression ownHandle();

    protected abstract void newThread();

    protected abstract void start(Instruction.Start start);

    protected abstract void join(Instruction.Join join);

    protected abstract void endThread(Expr result);

    /** When a call or a start enters the context. */
    protected Expression enters(Invocation invocation) {
        return Logic.nonZero(value(invocation.condition()));
    }

    protected final Expression valueAs(Expr expr, ScalarType type) {
        return value(new Expr.Convert(type, expr));
    }

    /** The value, or the constant that the static facts know the expression to be. */
    protected final Expression orStaticConstant(Expr expr, Expression value) {
        Long constant = value.isConstant()
                ? null
                : facts.pointsTo().value(control.point(), expr).constant();
        return constant == null ? value : MachineArithmetic.constant(expr.type(), constant);
    }

    protected final Expr.Register target() {
        return Objects.requireNonNull(instruction().target());
    }

    protected final void assign(Expression value, Action... actions) {
        go(control.next(), Logic.TRUE, Map.of(target(), value), actions);
    }

    /** A thread that halts in an atomic section halts all, which is as if it had never entered. */
    protected final void stopForEver(Expression guard) {
        if (control.atomicDepth() == 0) {
            halt(guard);
        }
    }

    private Expression truth(Expr condition) {
        return Logic.nonZero(orStaticConstant(condition, value(condition)));
    }

    private void jump() {
        if (instruction() instanceof Instruction.Branch branch) {
            Expression condition = truth(branch.condition());
            go(control.at(branch.ifTrue()), condition, Map.of());
            go(control.at(branch.ifFalse()), Logic.not(condition), Map.of());
        } else {
            go(control.at(((Instruction.Jump) instruction()).destination()), Logic.TRUE, Map.of());
        }
    }

    private void assume(Expression condition) {
        go(control.next(), condition, Map.of());
        stopForEver(Logic.not(condition));
    }

    private void choose() {
        Expression input = arithmetic().anyValue(target().type());
        assign(input, new Action.Plain(input));
    }

    private void nest(int depth) {
        go(control.next().withAtomicDepth(depth), Logic.TRUE, Map.of(), Action.Plain.WITHOUT_INPUT);
    }

    private void call() {
        List<Expression> guards = new ArrayList<>();
        for (Invocation call : Invocation.at(control.point())) {
            Expression guard = enters(call);
            guards.add(guard);
            if (inlines(call.callee(), guard) && !guard.isFalse()) {
                Map<Expr.Register, Expression> bound =
                        new LinkedHashMap<>(Maps.transformValues(call.bindings(), this::value));
                go(control.entering(call.callee()), guard, bound);
            }
        }
        deadEnd(Logic.not(Logic.any(guards)), Undefined.INVALID_CALL.deadEnd());
    }

    private void leave() {
        Expr result = control.result(facts.program().dataModel());
        Expr.Register receiver = control.receiver();
        if (control.destination() == ControlPoint.Destination.CALLER) {
            go(control.afterReturn(), Logic.TRUE, receiver == null ? Map.of() : Map.of(receiver, value(result)));
        } else if (control.destination() == ControlPoint.Destination.END_OF_THREAD) {
            endThread(result);
        } else {
            stopForEver(Logic.TRUE);
        }
    }
}
