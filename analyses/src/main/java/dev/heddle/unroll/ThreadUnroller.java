package dev.heddle.unroll;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.ExitThread;
import dev.heddle.model.Instruction.Jump;
import dev.heddle.model.Instruction.Return;
import dev.heddle.model.Procedure;
import dev.heddle.model.Undefined;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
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
    private final Deque<Integer> callStack = new ArrayDeque<>();
    /** Where the thread ends, with its result as the one register. */
    private final List<Branches> ends = new ArrayList<>();

    ThreadUnroller(Unroller unroller, ThreadDraft thread) {
        this.unroller = unroller;
        this.thread = thread;
        terms = unroller.terms;
    }

    void run() {
        for (ThreadDraft.Entry entry : thread.entries) {
            Point first = new Point(entry.context(), 0);
            Effects effects = new Effects(unroller, thread, first, entry.state(), new Term[0]);
            PathState begun = thread.parent == null ? entry.state() : effects.begin();
            List<Branches> returns = new Invocation(entry.context(), wordBits()).run(begun, arguments(entry));
            if (thread.parent != null) {
                ends.addAll(returns);
            }
            for (Branches end : Branches.merge(terms, ends, register -> true)) {
                new Effects(unroller, thread, first, end.state, end.registers)
                        .end(Objects.requireNonNull(end.registers[0]));
            }
            ends.clear();
        }
    }

    private List<Term> arguments(ThreadDraft.Entry entry) {
        List<Expr.Register> parameters = entry.context().procedure().parameters();
        return parameters.isEmpty()
                ? List.of()
                : List.of(terms.resize(
                        entry.argument(), false, parameters.get(0).type().bits()));
    }

    private int wordBits() {
        return unroller.facts.program().dataModel().wordBits();
    }

    /** One call of one procedure. */
    private final class Invocation {
        private final Context context;
        private final Procedure procedure;
        private final int resultBits;
        private final Expressions expressions;
        private final NavigableMap<Integer, List<Branches>> waiting = new TreeMap<>();
        /** For each backward jump, how often it has been taken since its loop was entered. */
        private final NavigableMap<Integer, Integer> rounds = new TreeMap<>();
        /** The branches whose condition was constant when last evaluated. */
        private final BitSet decided = new BitSet();

        private final List<Branches> returns = new ArrayList<>();

        Invocation(Context context, int resultBits) {
            this.context = context;
            this.resultBits = resultBits;
            procedure = context.procedure();
            expressions = new Expressions(
                    terms, global -> unroller.memory.global(global, thread.index, context.thread()).base);
        }

        /** Gives the ways to return, each with the result as its one register. */
        List<Branches> run(PathState state, List<Term> arguments) {
            callStack.push(context.procedureIndex());
            @Nullable
            Term[] registers = Arrays.copyOf(
                    arguments.toArray(new Term[0]), procedure.registers().size());
            waiting.put(0, new ArrayList<>(List.of(new Branches(state, registers))));
            while (!waiting.isEmpty()) {
                int index = waiting.firstKey();
                List<Branches> arrivals = Objects.requireNonNull(waiting.remove(index));
                for (Branches paths : Branches.merge(
                        terms, arrivals, register -> context.flow().isLive(index, register))) {
                    unroller.tick();
                    execute(new Point(context, index), paths.state, paths.registers);
                }
            }
            callStack.pop();
            return Branches.merge(terms, returns, register -> true);
        }

        private void execute(Point point, PathState state, @Nullable Term[] registers) {
            Instruction instruction = point.instruction();
            int index = point.index();
            if (needsFloatingPoint(instruction, registers)) {
                thread.halt(state, point, Stop.Kind.UNSUPPORTED, "floating-point arithmetic on values that vary");
            } else if (instruction instanceof Branch branch) {
                Term condition = state.guard().simplify(expressions.term(branch.condition(), registers));
                decided.set(index, condition.isConstant());
                go(
                        point,
                        branch.ifTrue(),
                        state.where(condition),
                        condition.isConstant() ? registers : registers.clone());
                go(point, branch.ifFalse(), state.where(terms.not(condition)), registers);
            } else if (instruction instanceof Jump jump) {
                go(point, jump.destination(), state, registers);
            } else if (instruction instanceof Call call) {
                call(point, call, state, registers);
            } else if (instruction instanceof Return exit) {
                Term result = exit.value() == null
                        ? terms.constant(resultBits, 0)
                        : expressions.resized(exit.value(), resultBits, registers);
                returns.add(new Branches(state, new Term[] {result}));
            } else if (instruction instanceof ExitThread exit) {
                ends.add(new Branches(state, new Term[] {expressions.resized(exit.value(), wordBits(), registers)}));
            } else {
                instruction
                        .accept(new Effects(unroller, thread, point, state, registers))
                        .ifPresent(after -> go(point, index + 1, after, registers));
            }
        }

        private boolean needsFloatingPoint(Instruction instruction, @Nullable Term[] registers) {
            // An update computes with what it is about to read, which no register shows yet.
            return instruction.operands().stream()
                    .anyMatch(operand -> instruction instanceof Instruction.Update
                            ? hasFloatingOperator(operand)
                            : expressions.needsFloatingPoint(operand, registers));
        }

        private static boolean hasFloatingOperator(Expr expr) {
            return (expr instanceof Expr.Binary binary && binary.operator().isFloating())
                    || expr.operands().stream().anyMatch(Invocation::hasFloatingOperator);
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
                if (procedure.instruction(index).successors(index).stream().anyMatch(next -> next > tail)) {
                    return true;
                }
            }
            return false;
        }

        private void call(Point point, Call call, PathState state, @Nullable Term[] registers) {
            Term address = expressions.term(call.callee(), registers);
            Expr.Register target = call.target();
            List<Term> known = new ArrayList<>();
            for (Context callee : context.enteredAt(point.index())) {
                Term chosen = terms.equalTo(address, AddressSpace.ofProcedure(callee.procedureIndex()));
                known.add(chosen);
                PathState entering = state.where(chosen);
                if (Collections.frequency(callStack, callee.procedureIndex()) > unroller.bounds.rounds()) {
                    thread.halt(
                            entering,
                            point,
                            Stop.Kind.BOUND,
                            "the recursion can be more than " + unroller.bounds.rounds() + " deep");
                } else if (!entering.guard().isFalse()) {
                    List<Term> arguments = new ArrayList<>();
                    for (int index = 0;
                            index
                                    < Math.min(
                                            call.arguments().size(),
                                            callee.procedure().parameterCount());
                            index++) {
                        int bits =
                                callee.procedure().registers().get(index).type().bits();
                        arguments.add(expressions.resized(call.arguments().get(index), bits, registers));
                    }
                    for (Branches back : new Invocation(
                                    callee, target == null ? 1 : target.type().bits())
                            .run(entering, arguments)) {
                        @Nullable Term[] after = registers.clone();
                        if (target != null) {
                            after[target.index()] = back.registers[0];
                        }
                        go(point, point.index() + 1, back.state, after);
                    }
                }
            }
            thread.haltIf(terms.not(terms.any(known)), state, point, Undefined.INVALID_CALL);
        }
    }
}
