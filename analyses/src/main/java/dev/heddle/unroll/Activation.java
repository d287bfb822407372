package dev.heddle.unroll;

import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.calls.ControlPoint.Destination;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Executes one call of one procedure symbolically on all its paths. Statements run in the order of their indices, so
 * paths that meet again are merged before either goes on.
 */
final class Activation {
    private final Unroller unroller;
    private final Terms terms;
    private final ThreadDraft thread;
    private final ControlPoint entry;
    private final Context context;
    private final NavigableMap<Integer, List<Branches>> waiting = new TreeMap<>();

    /** For each backward jump, how often it has been taken since its loop was entered. */
    private final NavigableMap<Integer, Integer> rounds = new TreeMap<>();

    /** The branches whose condition was constant when last evaluated. */
    private final BitSet decided = new BitSet();

    private final List<Branches> returns = new ArrayList<>();

    Activation(Unroller unroller, ThreadDraft thread, ControlPoint entry) {
        this.unroller = unroller;
        this.thread = thread;
        this.entry = entry;
        terms = unroller.terms;
        context = entry.point().context();
    }

    /** Gives the ways to return to the caller, each with the result as its one register. */
    List<Branches> run(PathState state, Map<Expr.Register, Expr> bindings, SymbolicStep caller) {
        @Nullable Term[] registers = new Term[context.procedure().registers().size()];
        bindings.forEach((register, value) -> registers[register.index()] = caller.term(value));
        waiting.put(0, new ArrayList<>(List.of(new Branches(state, registers))));
        while (!waiting.isEmpty()) {
            int index = waiting.firstKey();
            List<Branches> arrivals = Objects.requireNonNull(waiting.remove(index));
            for (Branches paths :
                    Branches.merge(terms, arrivals, register -> context.flow().isLive(index, register))) {
                unroller.tick();
                SymbolicStep step = new SymbolicStep(unroller, thread, new Point(context, index), paths);
                go(step.point, index + 1, execute(step), paths.registers);
            }
        }
        return Branches.merge(terms, returns, register -> true);
    }

    /** Gives the paths that go on to the next statement with the step's registers. */
    private PathState execute(SymbolicStep step) {
        if (step.needsFloatingPoint()) {
            return step.stop(Stop.Kind.UNSUPPORTED, "floating-point arithmetic on values that vary");
        }
        Instruction instruction = step.point.instruction();
        return switch (instruction.effect()) {
            case NOTHING -> step.state;
            case JUMP -> jump(step);
            case CALL -> call(step);
            case RETURN, EXIT_THREAD -> leave(step);
            case EXIT -> step.noPaths();
            case DEAD_END -> {
                DeadEnd cause = ((Instruction.Unsupported) instruction).cause();
                yield step.stop(cause.isUndefined() ? Stop.Kind.UNDEFINED : Stop.Kind.UNSUPPORTED, cause.text());
            }
            case FAIL -> step.fail((Instruction.Fail) instruction);
            case ASSUME -> step.state.where(step.term(((Instruction.Assume) instruction).condition()));
            case ASSIGN -> step.assign(step.term(((Instruction.Assign) instruction).value()));
            case CHOOSE -> step.choose((Instruction.Choose) instruction);
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE ->
                step.access((Instruction.MemoryAccess) instruction);
            case ALLOCATE -> step.allocate((Instruction.Allocate) instruction);
            case FREE -> step.free((Instruction.Free) instruction);
            case ACQUIRE, TRY_ACQUIRE -> step.acquire((Instruction.LockOperation) instruction);
            case RELEASE -> step.release((Instruction.Release) instruction);
            case QUERY_LOCK -> step.query((Instruction.Owns) instruction);
            // A wait can wake spuriously, so for safety it holds nothing up.
            case NOTIFY_OR_ENLIST, AWAIT -> step.privately();
            case SELF -> step.self();
            case NEW_THREAD -> step.newThread();
            case START -> step.start((Instruction.Start) instruction);
            case JOIN -> step.join((Instruction.Join) instruction);
            case ATOMIC_BEGIN -> step.beginSection();
            case ATOMIC_END -> step.endSection();
        };
    }

    private PathState jump(SymbolicStep step) {
        if (step.point.instruction() instanceof Instruction.Branch branch) {
            Term condition = step.state.guard().simplify(step.term(branch.condition()));
            decided.set(step.point.index(), condition.isConstant());
            go(
                    step.point,
                    branch.ifTrue(),
                    step.state.where(condition),
                    condition.isConstant() ? step.registers : step.registers.clone());
            go(step.point, branch.ifFalse(), step.state.where(terms.not(condition)), step.registers);
        } else {
            go(step.point, ((Instruction.Jump) step.point.instruction()).destination(), step.state, step.registers);
        }
        return step.noPaths();
    }

    private PathState call(SymbolicStep step) {
        Point point = step.point;
        ControlPoint control = entry.at(point.index());
        Expr.Register target = point.instruction().target();
        int limit = unroller.bounds.rounds();
        step.forEachCallee((invocation, entering) -> {
            if (control.callsOf(invocation.callee()) > limit) {
                thread.halt(entering, point, Stop.Kind.BOUND, "the recursion can be more than " + limit + " deep");
            } else if (!entering.guard().isFalse()) {
                Activation callee = new Activation(unroller, thread, control.entering(invocation.callee()));
                for (Branches back : callee.run(entering, invocation.bindings(), step)) {
                    @Nullable Term[] after = step.registers.clone();
                    if (target != null) {
                        after[target.index()] = back.registers[0];
                    }
                    go(point, point.index() + 1, back.state, after);
                }
            }
        });
        return step.noPaths();
    }

    private PathState leave(SymbolicStep step) {
        ControlPoint control = entry.at(step.point.index());
        if (control.destination() != Destination.END_OF_PROGRAM) {
            Term result = step.term(control.result(unroller.facts.program().dataModel()));
            (control.destination() == Destination.CALLER ? returns : thread.ends)
                    .add(new Branches(step.state, new Term[] {result}));
        }
        return step.noPaths();
    }

    private void go(Point from, int to, PathState state, @Nullable Term[] registers) {
        if (state.guard().isFalse()) {
            return;
        }
        if (to <= from.index()) {
            int limit = isCounted(to, from.index()) ? unroller.bounds.countedRounds() : unroller.bounds.rounds();
            if (rounds.merge(from.index(), 1, Integer::sum) > limit) {
                thread.halt(
                        state,
                        new Point(context, to),
                        Stop.Kind.BOUND,
                        "the loop can run more than " + limit + " times");
                return;
            }
            rounds.subMap(to, from.index()).clear();
        }
        waiting.computeIfAbsent(to, unused -> new ArrayList<>()).add(new Branches(state, registers));
    }

    private boolean isCounted(int head, int tail) {
        return decided.get(head, tail + 1).stream()
                .map(offset -> head + offset)
                .anyMatch(index ->
                        Collections.max(context.procedure().instruction(index).successors(index)) > tail);
    }
}
