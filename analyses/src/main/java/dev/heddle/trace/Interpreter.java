package dev.heddle.trace;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Choose;
import dev.heddle.model.Instruction.Condition;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Ordering;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program one step at a time. A step is a thread's next instruction and the local instructions after it, so
 * between steps each thread stands before something that others can notice. Not thread-safe.
 */
public final class Interpreter {
    /** A step ends after this many local instructions, so that a loop without shared effects cannot hang it. */
    public static final int LOCAL_RUN = 2_000;

    public static final int MAX_CALL_DEPTH = 1_000;

    private static final OptionalInt NO_INPUT = OptionalInt.of(1);

    /** Other threads can run before any effect that is not listed. */
    private static final Set<Effect> LOCAL = EnumSet.of(
            Effect.NOTHING,
            Effect.ASSIGN,
            Effect.JUMP,
            Effect.CALL,
            Effect.RETURN,
            Effect.ASSUME,
            Effect.EXIT_THREAD,
            Effect.EXIT);

    final Program program;
    final ObjectLayout layout;
    final IntFunction<ControlFlow> flows;
    final boolean tracksWaiters;
    final @Nullable Recorder recorder;

    /** With {@code tracksWaiters}, states say who waits on a condition variable, which only deadlocks depend on. */
    public Interpreter(Program program, boolean tracksWaiters) {
        this(program, new ObjectLayout(program), tracksWaiters, null);
    }

    Interpreter(Program program, ObjectLayout layout, boolean tracksWaiters, @Nullable Recorder recorder) {
        this.program = program;
        this.layout = layout;
        this.flows = ControlFlow.of(program);
        this.tracksWaiters = tracksWaiters || program.checks().watchesWaiters();
        this.recorder = recorder;
    }

    /** Whether the instruction needs no input and concerns only its own thread's registers and stack. */
    public static boolean isLocal(Instruction instruction) {
        return LOCAL.contains(instruction.effect());
    }

    public State initialState() {
        return Execution.startProgram(this);
    }

    /** The move that {@link #step} makes with these arguments. */
    public Move move(State state, int thread, long value) {
        return new Move(thread, value, isLocal(nextInstruction(state, thread)));
    }

    /** Schedules a thread that {@linkplain State#canBeScheduled can be}, with {@code value} as its input. */
    public StepResult step(State state, int thread, long value) {
        try {
            return new Execution(this, state, thread, value).step();
        } catch (StuckException stuck) {
            return new StepResult.Stuck(stuck.deadEnd);
        }
    }

    /** How many inputs, counted from 0, a thread's next step can have; nothing if there are too many to try. */
    public OptionalInt inputs(State state, int thread) {
        Frame frame = frame(state, thread);
        Instruction instruction = nextInstruction(state, thread);
        boolean used = flows.apply(frame.procedure).resultIsUsed(frame.index);
        return switch (instruction.effect()) {
            case CHOOSE -> used ? anyOf(((Choose) instruction).target().type()) : NO_INPUT;
            case LOAD, ATOMIC_LOAD, UPDATE, BLOCKING_UPDATE ->
                used ? unwritten(state, thread, (MemoryAccess) instruction) : NO_INPUT;
            case NOTIFY_OR_ENLIST ->
                instruction instanceof Condition signal && signal.step() == ConditionStep.SIGNAL && tracksWaiters
                        ? OptionalInt.of(Math.max(
                                1,
                                waiters(state, evaluate(signal.address(), frame.registers, thread))
                                        .size()))
                        : NO_INPUT;
            case NOTHING, ASSIGN, JUMP, CALL, RETURN, SELF, FAIL, ASSUME, EXIT, DEAD_END -> NO_INPUT;
            case STORE, ATOMIC_STORE, ALLOCATE, FREE, ACQUIRE, TRY_ACQUIRE, RELEASE, QUERY_LOCK, AWAIT -> NO_INPUT;
            case NEW_THREAD, START, JOIN, EXIT_THREAD, ATOMIC_BEGIN, ATOMIC_END -> NO_INPUT;
        };
    }

    private OptionalInt unwritten(State state, int thread, MemoryAccess read) {
        long address = evaluate(read.address(), frame(state, thread).registers, thread);
        int bytes = read.type().bytes();
        Region region = layout.find(address, bytes);
        ObjectContents block = region == null ? null : state.memory().get(region.base());
        return region == null || block == null || block.hasValue(address - region.base(), bytes)
                ? NO_INPUT
                : anyOf(read.type());
    }

    /** Whether the thread's next step would be a spurious wake-up. */
    public boolean awaitsSignal(State state, int thread) {
        return nextInstruction(state, thread).effect().waits() == Effect.Wait.FOR_SIGNAL
                && state.thread(thread).awaited() != 0;
    }

    /** Whether the thread's next step would choose that a weak compare-exchange fails spuriously. */
    public boolean failsSpuriously(State state, int thread, long input) {
        Frame frame = frame(state, thread);
        return input != 0
                && nextInstruction(state, thread) instanceof Instruction.Choose
                && Ordering.of(program.procedure(frame.procedure).statements().get(frame.index + 1))
                        .mayFailSpuriously();
    }

    /** Whether a block of the program is live, and no pointer leads to it. */
    public boolean hasLostBlock(State state) {
        return lostBlock(state).isPresent();
    }

    Optional<Region> lostBlock(State state) {
        return program.checks().watchesLeaks() ? new LostBlocks(this, state).first() : Optional.empty();
    }

    /** The accesses that other threads stand before and that race with one made from this state. */
    public List<Access> racingWith(State state, Access access) {
        List<Access> racing = new ArrayList<>();
        for (int thread = 0; thread < state.threadCount(); thread++) {
            Access pending = thread == access.thread() ? null : pendingPlainAccess(state, thread);
            if (pending != null && pending.racesWith(access)) {
                racing.add(pending);
            }
        }
        return racing;
    }

    /** The access that the thread stands before, unless there is none or it is atomic. */
    public @Nullable Access pendingPlainAccess(State state, int thread) {
        Frame frame = state.thread(thread).frame();
        if (frame == null || state.atomicThread() == thread) {
            return null;
        }
        Instruction instruction = program.procedure(frame.procedure).instruction(frame.index);
        Effect effect = instruction.effect();
        if (!effect.isPlain()) {
            return null;
        } else if (instruction instanceof MemoryAccess plain) {
            long address = evaluate(plain.address(), frame.registers, thread);
            return new Access(thread, frame.site(), address, plain.type().bytes(), effect.writes(), false);
        }
        Free free = (Free) instruction;
        Region region = free.storage() == Storage.HEAP
                ? layout.find(evaluate(free.address(), frame.registers, thread), 0)
                : null;
        return region == null ? null : new Access(thread, frame.site(), region.base(), region.size(), true, false);
    }

    Interpreter withoutRecorder() {
        return recorder == null ? this : new Interpreter(program, layout, tracksWaiters, null);
    }

    Instruction nextInstruction(State state, int thread) {
        Frame frame = frame(state, thread);
        return program.procedure(frame.procedure).instruction(frame.index);
    }

    static Frame frame(State state, int thread) {
        return Objects.requireNonNull(state.thread(thread).frame());
    }

    static List<Integer> waiters(State state, long condition) {
        return IntStream.range(0, state.threadCount())
                .filter(thread -> condition != 0 && state.thread(thread).awaited() == condition)
                .boxed()
                .toList();
    }

    long evaluate(Expr expr, long[] registers, int thread) {
        if (expr instanceof Expr.Register register) {
            return registers[register.index()];
        } else if (expr instanceof Expr.Constant constant) {
            return constant.value();
        } else if (expr instanceof Expr.GlobalAddress global) {
            return layout.global(global.global(), thread).base();
        } else if (expr instanceof Expr.Binary binary) {
            long left = evaluate(binary.left(), registers, thread);
            return binary.operator().apply(binary.left().type(), left, evaluate(binary.right(), registers, thread));
        } else if (expr instanceof Expr.Convert convert) {
            return convert.type().wrap(evaluate(convert.operand(), registers, thread));
        } else if (expr instanceof Expr.Offset offset) {
            long distance = evaluate(offset.index(), registers, thread) * offset.stride();
            return offset.type().wrap(evaluate(offset.base(), registers, thread) + distance);
        } else if (expr instanceof Expr.Lookup lookup) {
            long first = evaluate(lookup.first(), registers, thread);
            return lookup.type().wrap(lookup.table().applyAsLong(first, evaluate(lookup.second(), registers, thread)));
        } else if (expr instanceof Expr.Select select) {
            boolean condition = evaluate(select.condition(), registers, thread) != 0;
            return evaluate(condition ? select.ifTrue() : select.ifFalse(), registers, thread);
        }
        return AddressSpace.ofProcedure(((Expr.ProcedureAddress) expr).procedure());
    }

    private static OptionalInt anyOf(ScalarType type) {
        return type.bits() <= Byte.SIZE ? OptionalInt.of(1 << type.bits()) : OptionalInt.empty();
    }
}
