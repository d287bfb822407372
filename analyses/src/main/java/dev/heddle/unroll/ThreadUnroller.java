package dev.heddle.unroll;

import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.calls.ControlPoint.Destination;
import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.ExitThread;
import dev.heddle.model.Instruction.Jump;
import dev.heddle.model.Instruction.Return;
import dev.heddle.model.Undefined;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Executes one thread symbolically on all its paths. Statements run in the order of their indices, so paths that meet
 * again are merged before either goes on.
 */
final class ThreadUnroller {
    private final Unroller unroller;
    private final Terms terms;
    private final ThreadDraft thread;
    private final DataModel dataModel;
    /** Where the thread ends, with its result as the one register. */
    private final List<Branches> ends = new ArrayList<>();

    ThreadUnroller(Unroller unroller, ThreadDraft thread) {
        this.unroller = unroller;
        this.thread = thread;
        terms = unroller.terms;
        dataModel = unroller.facts.program().dataModel();
    }

    void run() {
        for (ThreadDraft.Entry entry : thread.entries) {
            Activation routine = new Activation(ControlPoint.first(entry.context()));
            SymbolicStep first = routine.new Step(0, entry.state(), new Term[] {entry.argument()});
            routine.run(
                    thread.parent == null ? entry.state() : first.begin(),
                    Invocation.threadBindings(entry.context(), dataModel),
                    first);
            for (Branches end : Branches.merge(terms, ends, register -> true)) {
                routine.new Step(0, end.state, end.registers).end(Objects.requireNonNull(end.registers[0]));
            }
            ends.clear();
        }
    }

    /** One call of one procedure. */
    private final class Activation {
        private final ControlPoint entry;
        private final Context context;
        private final NavigableMap<Integer, List<Branches>> waiting = new TreeMap<>();
        /** For each backward jump, how often it has been taken since its loop was entered. */
        private final NavigableMap<Integer, Integer> rounds = new TreeMap<>();
        /** The branches whose condition was constant when last evaluated. */
        private final BitSet decided = new BitSet();

        private final List<Branches> returns = new ArrayList<>();

        Activation(ControlPoint entry) {
            this.entry = entry;
            context = entry.point().context();
        }

        /** Gives the ways to return to the caller, each with the result as its one register. */
        List<Branches> run(PathState state, Map<Expr.Register, Expr> bindings, SymbolicStep caller) {
            @Nullable
            Term[] registers = new Term[context.procedure().registers().size()];
            bindings.forEach((register, value) -> registers[register.index()] = caller.term(value));
            waiting.put(0, new ArrayList<>(List.of(new Branches(state, registers))));
            while (!waiting.isEmpty()) {
                int index = waiting.firstKey();
                List<Branches> arrivals = Objects.requireNonNull(waiting.remove(index));
                for (Branches paths : Branches.merge(
                        terms, arrivals, register -> context.flow().isLive(index, register))) {
                    unroller.tick();
                    new Step(index, paths.state, paths.registers).execute();
                }
            }

            return Branches.merge(terms, returns, register -> true);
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
            for (int index = decided.nextSetBit(head);
                    index >= 0 && index <= tail;
                    index = decided.nextSetBit(index + 1)) {
                if (context.procedure().instruction(index).successors(index).stream()
                        .anyMatch(next -> next > tail)) {
                    return true;
                }
            }
            return false;
        }

        /** One statement on some paths. */
        private final class Step extends SymbolicStep {
            private final ControlPoint control;

            Step(int index, PathState state, @Nullable Term[] registers) {
                super(unroller, thread, new Point(context, index), state, registers);
                control = entry.at(index);
            }

            void execute() {
                // An update computes with what it is about to read, which no register shows yet.
                boolean unknown = point.instruction() instanceof Instruction.Update;
                if (point.instruction().operands().stream()
                        .anyMatch(operand -> expressions.needsFloatingPoint(operand, registers, unknown))) {
                    thread.halt(state, point, Stop.Kind.UNSUPPORTED, "floating-point arithmetic on values that vary");
                } else {
                    point.instruction().accept(this).ifPresent(after -> go(point, point.index() + 1, after, registers));
                }
            }

            @Override
            public Optional<PathState> visit(Jump jump) {
                go(point, jump.destination(), state, registers);
                return Optional.empty();
            }

            @Override
            public Optional<PathState> visit(Branch branch) {
                Term condition = state.guard().simplify(term(branch.condition()));
                decided.set(point.index(), condition.isConstant());
                go(
                        point,
                        branch.ifTrue(),
                        state.where(condition),
                        condition.isConstant() ? registers : registers.clone());
                go(point, branch.ifFalse(), state.where(terms.not(condition)), registers);
                return Optional.empty();
            }

            @Override
            public Optional<PathState> visit(Call call) {
                List<Term> known = new ArrayList<>();
                for (Invocation invocation : Invocation.at(point)) {
                    Term chosen = term(invocation.condition());
                    known.add(chosen);
                    PathState entering = state.where(chosen);
                    int limit = unroller.bounds.rounds();
                    if (control.callsOf(invocation.callee()) > limit) {
                        thread.halt(
                                entering, point, Stop.Kind.BOUND, "the recursion can be more than " + limit + " deep");
                    } else if (!entering.guard().isFalse()) {
                        Activation callee = new Activation(control.entering(invocation.callee()));
                        for (Branches back : callee.run(entering, invocation.bindings(), this)) {
                            @Nullable Term[] after = registers.clone();
                            if (call.target() != null) {
                                after[call.target().index()] = back.registers[0];
                            }
                            go(point, point.index() + 1, back.state, after);
                        }
                    }
                }
                thread.haltIf(terms.not(terms.any(known)), state, point, Undefined.INVALID_CALL);
                return Optional.empty();
            }

            @Override
            public Optional<PathState> visit(Return exit) {
                return leave();
            }

            @Override
            public Optional<PathState> visit(ExitThread exit) {
                return leave();
            }

            private Optional<PathState> leave() {
                Destination destination = control.destination();
                if (destination != Destination.END_OF_PROGRAM) {
                    Branches paths = new Branches(state, new Term[] {term(control.result(dataModel))});
                    (destination == Destination.CALLER ? returns : ends).add(paths);
                }
                return Optional.empty();
            }
        }
    }
}
