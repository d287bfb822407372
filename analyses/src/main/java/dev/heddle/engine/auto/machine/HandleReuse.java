package dev.heddle.engine.auto.machine;

import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Allocate;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Site;
import dev.heddle.model.Storage;
import dev.heddle.trace.ThreadStatus;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Lets a new thread take the number of one that has been joined and whose handle is no longer kept anywhere, so that
 * a program that starts and joins threads for ever can have finitely many states.
 */
public final class HandleReuse {
    private final Machine machine;
    private final Set<Site> stores;
    /** Every address at which a handle has been stored in any run. */
    private final Set<Long> places = new HashSet<>();

    public HandleReuse(Machine machine, Set<Site> stores) {
        this.machine = machine;
        this.stores = stores;
    }

    /**
     * The statements that can store a handle, if threads are started again and again, and no run can
     * tell two numbers apart: handles are only copied whole and joined, and no thread leaves an object behind.
     */
    public static Optional<Set<Site>> storesIfReusable(Facts facts) {
        PointsTo pointsTo = facts.pointsTo();
        int wordBits = facts.program().dataModel().wordBits();
        if (pointsTo.isCoarse()
                || pointsTo.threads().stream().noneMatch(AbstractThread::isRepeated)
                || pointsTo.points().noneMatch(point -> point.instruction() instanceof Join)
                || facts.program().globals().stream().anyMatch(Global::threadLocal)) {
            return Optional.empty();
        }
        Set<Site> stores = new HashSet<>();
        for (Point point : pointsTo.points().toList()) {
            Instruction instruction = point.instruction();
            if (tellsThreadsApart(point)) {
                return Optional.empty();
            }
            for (int index = 0; index < instruction.operands().size(); index++) {
                Expr operand = instruction.operands().get(index);
                if (!mentionsHandle(pointsTo, point, operand)) {
                    continue;
                }
                if (!(operand instanceof Expr.Register && operand.type().bits() == wordBits)
                        || !onlyCopies(instruction, index)) {
                    return Optional.empty();
                } else if (instruction instanceof Store) {
                    stores.add(point.site());
                }
            }
        }
        return Optional.of(stores);
    }

    void noteStore(Site site, long address) {
        if (stores.contains(site)) {
            places.add(address);
            // Copying in aligned words would split such a handle.
            machine.lost |=
                    address % machine.routines.program.dataModel().word().bytes() != 0;
        }
    }

    /** A number that a thread can take again, or nobody. The starting thread's registers are given as they are now. */
    int reusable(int starter, CallFrame starting) {
        for (int thread = 1; thread < machine.threadCount(); thread++) {
            if (machine.snapshot(thread).status == ThreadStatus.JOINED
                    && !machine.mayHoldLock(thread)
                    && !isKept(thread + 1L, starter, starting)) {
                return thread;
            }
        }
        return Machine.NOBODY;
    }

    private boolean isKept(long handle, int starter, CallFrame starting) {
        int bytes = machine.routines.program.dataModel().word().bytes();
        machine.work += places.size() + machine.threadCount();
        for (long address : places) {
            Allocation object = machine.allocations.find(address, bytes);
            if (object != null && object.read(address, bytes, 0) == handle) {
                return true;
            }
        }
        for (int thread = 0; thread < machine.threadCount(); thread++) {
            CallFrame top = thread == starter ? starting : machine.snapshot(thread).top;
            for (CallFrame frame = top; frame != null; frame = frame.caller) {
                for (int register : frame.op.liveRegisters()) {
                    if (frame.registers[register] == handle) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether a statement shows a thread's number by other means than a handle in an operand. */
    private static boolean tellsThreadsApart(Point point) {
        return switch (point.instruction().effect()) {
            case SELF -> true;
            case ALLOCATE ->
                ((Allocate) point.instruction()).storage() == Storage.HEAP
                        && point.context().thread().parent() != null;
            // A thread that may hold a lock keeps its number.
            case ACQUIRE, TRY_ACQUIRE, RELEASE, QUERY_LOCK -> false;
            case NOTHING, ASSIGN, CHOOSE, JUMP, CALL, RETURN, FAIL, ASSUME, EXIT, DEAD_END -> false;
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE, FREE -> false;
            case NOTIFY_OR_ENLIST, AWAIT, NEW_THREAD, START, JOIN, EXIT_THREAD, ATOMIC_BEGIN, ATOMIC_END -> false;
        };
    }

    private static boolean onlyCopies(Instruction instruction, int operand) {
        return instruction instanceof Assign
                || instruction instanceof Join
                || (instruction instanceof Start && operand == 0)
                || ((instruction instanceof Store || instruction instanceof Call) && operand > 0);
    }

    private static boolean mentionsHandle(PointsTo pointsTo, Point point, Expr expr) {
        return expr instanceof Expr.Register
                ? pointsTo.value(point, expr).targets().keySet().stream()
                        .anyMatch(object -> object.kind() == AbstractObject.Kind.THREAD)
                : expr.operands().stream().anyMatch(operand -> mentionsHandle(pointsTo, point, operand));
    }
}
