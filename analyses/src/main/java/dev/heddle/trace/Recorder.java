package dev.heddle.trace;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.DynamicLinker;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Turns the instructions of a replay into the events of a story. */
final class Recorder {
    /** Keeps a long computation between two shared steps from filling the story. */
    private static final int MAX_LOCAL_EVENTS = 12;

    final Story story;
    final List<String> threads = new ArrayList<>(List.of("main"));
    private final Program program;
    private final ObjectLayout layout;
    private final LooseValues looseValues;
    private final @Nullable DynamicLinker linker;
    private final @Nullable Spotlight spotlight;
    private final BitSet starting = new BitSet();
    private int localEvents;
    private boolean lastStep;

    @Nullable
    Follower follower;

    @Nullable
    Culprit culprit;

    /** As the last instruction has left it. */
    @Nullable
    Memory memory;

    /** Sees each instruction after the recorder has, and whether that has told it. */
    @FunctionalInterface
    interface Follower {
        void ran(int thread, Frame frame, @Nullable Access access, boolean told);
    }

    Recorder(
            Program program,
            ObjectLayout layout,
            LooseValues looseValues,
            @Nullable Spotlight spotlight,
            boolean keepsAll) {
        this.spotlight = spotlight;
        linker = program.linker();
        this.looseValues = looseValues;
        this.program = program;
        story = new Story(program, keepsAll);
        this.layout = layout;
    }

    /** The next instruction is part of the violation, and the local ones after it are not told. */
    void expectLastStep() {
        lastStep = true;
    }

    /** The violation has a later part too. */
    void expectFurtherSteps() {
        lastStep = false;
    }

    /** Sees an instruction after it has run, with the registers as it left them, and the access of its step. */
    void ran(int thread, Frame frame, ToLongFunction<Expr> values, @Nullable Access access) {
        looseValues.ran(thread, frame, values, access);
        Statement statement = program.statement(frame.site());
        if (spotlight != null) {
            spotlight.ran(thread, frame, values, access);
            if (tellsItself(spotlight, thread, frame, values, access)) {
                return;
            }
        }
        Event ofCulprit = culprit == null ? null : culprit.ran(frame, values);
        if (ofCulprit != null) {
            add(thread, frame, ofCulprit, false);
            if (follower != null) {
                follower.ran(thread, frame, access, true);
            }
            return;
        }
        boolean local = Interpreter.isLocal(statement.instruction());
        Event event = eventOf(thread, statement, values, access);
        localEvents = local ? localEvents : 0;
        boolean told = local
                ? !lastStep && event != null && frame.procedure != program.entry() && localEvents++ < MAX_LOCAL_EVENTS
                : lastStep || !statement.subject().isEmpty();
        // What happens between the two halves of a start only stores the handle, whose number means nothing.
        told &= lastStep || !starting.get(thread);
        if (event != null && told) {
            add(thread, frame, event, lastStep);
        }
        if (follower != null) {
            follower.ran(thread, frame, access, event != null && told);
        }
    }

    /** Deals with what only a linked program has, and says whether nothing more is to be told of the instruction. */
    private boolean tellsItself(
            Spotlight chooser, int thread, Frame frame, ToLongFunction<Expr> values, @Nullable Access access) {
        Statement statement = program.statement(frame.site());
        Effect effect = statement.instruction().effect();
        if (effect == Effect.NEW_THREAD || effect == Effect.START) {
            return false;
        } else if (chooser.isSurveying() || (lastStep && chooser.match().isPresent())) {
            return true;
        }
        DynamicLinker.Remark remark = remarkOn(frame);
        Event event =
                chooser.marks() ? eventOf(thread, statement, values, access) : remarked(remark, statement, values);
        if (event != null && (chooser.marks() || !lastStep)) {
            add(thread, frame, event, chooser.marks());
            return true;
        }
        localEvents = Interpreter.isLocal(statement.instruction()) ? localEvents : 0;
        return !lastStep
                && ((statement.subject().isEmpty() && effect != Effect.CALL && effect != Effect.ASSIGN)
                        || !chooser.shows(frame, values, access));
    }

    private @Nullable Event remarked(DynamicLinker.Remark remark, Statement statement, ToLongFunction<Expr> values) {
        Expr about = remark.about();
        return about == null
                ? null
                : switch (remark.telling()) {
                    case WAIT -> new Event.Wait(format(about, values));
                    case WAKE -> new Event.Wake(format(about, values));
                    case SIGNAL -> new Event.Signal(format(about, values), false);
                    case BROADCAST -> new Event.Signal(format(about, values), true);
                    case JOIN -> new Event.Join(threads.get((int) values.applyAsLong(about) - 1));
                    case INPUT -> new Event.Input(statement.subject(), format(about, values));
                    case AS_IT_IS, NOT_AT_ALL, WATCHED, MONITORED -> null;
                };
    }

    private DynamicLinker.Remark remarkOn(Frame frame) {
        return linker == null ? DynamicLinker.Remark.NONE : linker.remark(frame.site());
    }

    void add(int thread, Frame frame, Event event, boolean marked) {
        List<Site> sites = new ArrayList<>();
        for (Frame at = frame;
                at != null && at.procedure != program.entry() && sites.size() < Trace.MAX_CALLS;
                at = at.caller) {
            sites.add(at.site());
        }
        List<Trace.Call> calls = (spotlight == null ? sites : spotlight.callsOf(frame, marked, Trace.MAX_CALLS))
                .stream().map(this::callAt).toList();
        Position position =
                spotlight == null ? program.statement(frame.site()).position() : spotlight.positionOf(frame);
        story.add(thread, position, calls, event, marked);
    }

    private Trace.Call callAt(Site site) {
        Position position = program.statement(site).position();
        return new Trace.Call(
                program.procedure(site.procedure()).name(), position.file(), position.line(), position.origin());
    }

    /** What a thread that cannot run the statement waits for, which is its first operand. */
    Event blocked(int thread, Frame frame, ToLongFunction<Expr> values) {
        Statement statement = program.statement(frame.site());
        long awaited = values.applyAsLong(Objects.requireNonNullElse(
                remarkOn(frame).about(), statement.instruction().operands().get(0)));
        if (spotlight != null) {
            spotlight.noteUse(thread, awaited, true);
        }
        return switch (statement.instruction().effect().waits()) {
            case FOR_LOCK -> new Event.Blocked(Event.Obstacle.LOCK, nameOf(awaited, 1, statement));
            case FOR_THREAD -> new Event.Blocked(Event.Obstacle.THREAD, threads.get((int) awaited - 1));
            case FOR_SIGNAL, FOR_VALUE -> new Event.Blocked(Event.Obstacle.CONDITION, nameOf(awaited, 1, statement));
            case NEVER, FOR_EVER -> throw new IllegalArgumentException(statement + " is in no deadlock");
        };
    }

    /** What is freed is named as a whole. */
    String objectOf(Access access) {
        Statement statement = program.statement(access.site());
        return nameOf(
                access.address(), statement.instruction() instanceof Instruction.Free ? 0 : access.bytes(), statement);
    }

    private @Nullable Event eventOf(
            int thread, Statement statement, ToLongFunction<Expr> values, @Nullable Access access) {
        Instruction instruction = statement.instruction();
        Expr.Register target = instruction.target();
        String subject = statement.subject();
        return switch (instruction.effect()) {
            case ASSIGN ->
                target == null
                                || target.name().isEmpty()
                                || target.name().equals(Expr.Register.UNTOLD)
                                || (culprit != null && subject.isEmpty())
                        ? null
                        : new Event.Assign(target.name(), format(target, values));
            case CHOOSE ->
                instruction instanceof Instruction.Choose choose && !choose.loose()
                        ? new Event.Input(subject, format(choose.target(), values))
                        : new Event.Input(subject, null);
            case CALL -> new Event.Call(format(((Instruction.Call) instruction).callee(), values));
            case FAIL -> new Event.Fail(((Instruction.Fail) instruction).message(), subject.isEmpty() ? null : subject);
            case LOAD, ATOMIC_LOAD, STORE, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE, FREE ->
                access == null ? null : accessOf(instruction, access, values);
            case ACQUIRE, TRY_ACQUIRE, RELEASE, NOTIFY_OR_ENLIST, AWAIT -> synchronization(statement, values);
            case JOIN ->
                new Event.Join(threads.get((int) values.applyAsLong(((Instruction.Join) instruction).handle()) - 1));
            case START -> {
                Instruction.Start start = (Instruction.Start) instruction;
                int started = (int) values.applyAsLong(start.handle()) - 1;
                String function = linker == null ? format(start.routine(), values) : statement.subject();
                threads.set(started, function + " #" + started);
                starting.clear(thread);
                yield new Event.Start(threads.get(started), started, function);
            }
            case NEW_THREAD -> {
                threads.add("thread #" + threads.size());
                starting.set(thread);
                yield null;
            }
            case NOTHING, JUMP, RETURN, SELF, ASSUME, QUERY_LOCK, ALLOCATE -> null;
            case EXIT_THREAD, EXIT, DEAD_END, ATOMIC_BEGIN, ATOMIC_END -> null;
        };
    }

    private Event accessOf(Instruction instruction, Access access, ToLongFunction<Expr> values) {
        String object = objectOf(access);
        if (!access.writes()) {
            return new Event.Read(object, format(Objects.requireNonNull(instruction.target()), values));
        } else if (instruction instanceof Instruction.Update update) {
            return new Event.Update(object, format(update.target(), values), format(update.value(), values));
        }
        return instruction instanceof Instruction.Store store
                ? new Event.Write(object, format(store.value(), values))
                : new Event.Free(object);
    }

    private @Nullable Event synchronization(Statement statement, ToLongFunction<Expr> values) {
        Instruction instruction = statement.instruction();
        String object = nameOf(values.applyAsLong(instruction.operands().get(0)), 1, statement);
        if (instruction instanceof Instruction.Acquire acquire) {
            return new Event.Lock(object, holdOf(acquire.mode()));
        } else if (instruction instanceof Instruction.TryAcquire attempt) {
            return new Event.Lock(
                    object, values.applyAsLong(attempt.target()) == 0 ? Event.Hold.NONE : holdOf(attempt.mode()));
        } else if (instruction instanceof Instruction.Release) {
            return new Event.Unlock(object);
        }
        return switch (((Instruction.Condition) instruction).step()) {
            case ENLIST -> new Event.Wait(object);
            case AWAIT, AWAIT_BRIEFLY -> new Event.Wake(object);
            case SIGNAL -> new Event.Signal(object, false);
            case BROADCAST -> new Event.Signal(object, true);
            case EXPECT_NO_WAITER -> null;
        };
    }

    private static Event.Hold holdOf(LockMode mode) {
        return mode == LockMode.SHARED ? Event.Hold.SHARED : Event.Hold.EXCLUSIVE;
    }

    private String format(Expr expr, ToLongFunction<Expr> values) {
        long value = values.applyAsLong(expr);
        if (linker != null) {
            return expr.type().isPointer() && value != 0 ? objectAt(value, linker) : linker.format(expr.type(), value);
        }
        return expr.type().isPointer() ? pointer(value) : expr.type().format(value);
    }

    private String objectAt(long address, DynamicLinker maker) {
        return Optional.ofNullable(memory)
                .filter(unused -> layout.find(address, Long.BYTES) != null)
                .flatMap(now -> maker.valueOf(
                        address, (at, bytes) -> now.read(at, ScalarType.unsigned(Byte.SIZE * (int) bytes), 0, false)))
                .orElseGet(() -> pointer(address).replaceFirst("^&", ""));
    }

    /** The bytes by their object and its member, or else as the statement that uses them calls them. */
    private String nameOf(long address, long bytes, Statement user) {
        return Optional.ofNullable(layout.find(address, bytes))
                .flatMap(region -> region.nameOf(address, bytes))
                .orElseGet(() -> user.subject().isEmpty() ? pointer(address).replaceFirst("^&", "") : user.subject());
    }

    private String pointer(long address) {
        Region region = layout.find(address, 0);
        if (region != null) {
            long offset = address - region.base() - region.header();
            return "&"
                    + region.nameOf(address, 0).orElse(region.name() + (offset == 0 ? "" : " + " + offset + " bytes"));
        }
        OptionalInt procedure = AddressSpace.procedureAt(address, program);
        String number = address == 0 ? "NULL" : Long.toUnsignedString(address);
        return procedure.isPresent() ? program.procedure(procedure.getAsInt()).name() : number;
    }
}
