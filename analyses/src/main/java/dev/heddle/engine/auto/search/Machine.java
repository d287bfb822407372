package dev.heddle.engine.auto.search;

import dev.heddle.engine.Property;
import dev.heddle.model.Global;
import dev.heddle.model.ScalarType;
import dev.heddle.trace.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one state that a search changes in place, with the moves that led to it. Any earlier state can be restored. */
final class Machine {
    static final int NOBODY = -1;
    /** To a machine that abstracts, this number is any value. Taking a real one for it only adds runs. */
    static final long OPAQUE = 0x8C5A_93E1_7B2D_46F1L;

    /** In bytes. Arrays double as they grow, and there can be three machines. */
    private static final double ROOM =
            (double) Math.min(1L << 32, Runtime.getRuntime().maxMemory() / 12);

    /** What a machine is for. */
    enum Purpose {
        ALL_STATES,
        /** All states, with {@link #OPAQUE} for each input that has too many values. */
        ABSTRACT_STATES,
        RANDOM_RUNS
    }

    final Routines routines;
    final boolean tracksWaiters;
    final boolean abstracts;
    final Cells cells = new Cells();
    final Allocations allocations;
    final Sharing sharing = new Sharing();
    /** Kept up only where races or random runs need it. */
    final ThreadGroups crowd = new ThreadGroups();

    int atomicThread = NOBODY;
    int atomicDepth;
    /** The threads besides the main one that have started and that nobody has joined. */
    int unjoined;
    /** The instructions run so far, also those that were taken back. */
    long work;
    /** Whether an input has had too many values to try them all. */
    boolean sampled;
    /** Whether a machine that abstracts has met something that may be a violation or cannot be followed. */
    boolean lost;
    /** Present if threads take the numbers of joined ones, which only a machine that abstracts allows. */
    @Nullable
    Handles handles;

    private final boolean keepsCrowd;
    private final int[] threadLocals;
    private ThreadSnapshot[] strands = new ThreadSnapshot[16];
    private int threadCount;
    private ThreadSnapshot[] replaced = new ThreadSnapshot[256];
    private int[] replacedThreads = new int[256];
    private int replacements;
    /** Pairs of a thread, complemented if the move is only local, and an input. */
    private long[] moves = new long[256];

    private int moveLength;

    /** A state to go back to. It stays valid until the machine goes back further. */
    record Mark(
            int trailLength,
            long high,
            long low,
            int replacements,
            int threadCount,
            int moveLength,
            int atomicThread,
            int atomicDepth,
            int unjoined) {}

    Machine(Routines routines, Property property, Purpose purpose) {
        this.routines = routines;
        tracksWaiters = property == Property.DEADLOCK;
        abstracts = purpose == Purpose.ABSTRACT_STATES;
        keepsCrowd = purpose == Purpose.RANDOM_RUNS || property == Property.RACE;
        List<Global> globals = routines.program.globals();
        allocations = new Allocations(routines.program, cells);
        threadLocals = IntStream.range(0, globals.size())
                .filter(index -> globals.get(index).threadLocal())
                .toArray();
        for (int index = 0; index < globals.size(); index++) {
            create(index, 0);
        }
        new Stepper(this).launch(newThread(), routines.program.entry(), 0);
    }

    boolean isOpaque(long value) {
        return value == OPAQUE && abstracts;
    }

    /** The value as one of the type. */
    long wrap(ScalarType type, long value) {
        return isOpaque(value) ? value : type.wrap(value);
    }

    int threadCount() {
        return threadCount;
    }

    ThreadSnapshot strand(int thread) {
        return strands[thread];
    }

    /** Whether the thread is running and no other is in an atomic section. It may still have to wait. */
    boolean canBeScheduled(int thread) {
        return (atomicThread == NOBODY || atomicThread == thread) && strands[thread].top != null;
    }

    /** Whether a thread has halted inside an atomic section, so that none will ever move again. */
    boolean isDead() {
        return atomicThread != NOBODY && strands[atomicThread].top == null;
    }

    /** Whether this is the main thread, and all that other threads have done is ordered before what it does next. */
    boolean isAlone(int thread) {
        return thread == 0 && unjoined == 0;
    }

    int newThread() {
        if (threadCount == strands.length) {
            strands = Arrays.copyOf(strands, 2 * threadCount);
        }
        strands[threadCount] = new ThreadSnapshot(ThreadSnapshot.Status.NEW, 0);
        return threadCount++;
    }

    void createThreadLocals(int thread) {
        // Finding room can fail, and must do so before anything has changed.
        for (int index : threadLocals) {
            allocations.global(index, thread);
        }
        for (int index : threadLocals) {
            create(index, thread);
        }
    }

    void replace(int thread, ThreadSnapshot strand) {
        if (replacements == replaced.length) {
            replaced = Arrays.copyOf(replaced, 2 * replacements);
            replacedThreads = Arrays.copyOf(replacedThreads, 2 * replacements);
        }
        replaced[replacements] = strands[thread];
        replacedThreads[replacements++] = thread;
        put(thread, strand);
    }

    /** The threads that wait on a condition variable and have not been woken. */
    int[] waiters(long condition) {
        return IntStream.range(0, threadCount)
                .filter(thread -> condition != 0 && strands[thread].awaited == condition)
                .toArray();
    }

    void noteMove(int thread, long input, boolean localOnly) {
        if (moveLength == moves.length) {
            moves = Arrays.copyOf(moves, 2 * moveLength);
        }
        moves[moveLength++] = localOnly ? ~thread : thread;
        moves[moveLength++] = input;
    }

    List<Move> moves() {
        List<Move> list = new ArrayList<>();
        for (int index = 0; index < moveLength; index += 2) {
            int thread = (int) moves[index];
            list.add(new Move(thread < 0 ? ~thread : thread, moves[index + 1], thread < 0));
        }
        return list;
    }

    long high() {
        long sum = cells.high() + Hashing.high(-2L - atomicDepth, atomicThread);
        for (int thread = 0; thread < threadCount; thread++) {
            sum += strands[thread].high(thread);
        }
        return sum;
    }

    long low() {
        long sum = cells.low() + Hashing.low(-2L - atomicDepth, atomicThread);
        for (int thread = 0; thread < threadCount; thread++) {
            sum += strands[thread].low(thread);
        }
        return sum;
    }

    Mark mark() {
        return new Mark(
                cells.trailLength(),
                cells.high(),
                cells.low(),
                replacements,
                threadCount,
                moveLength,
                atomicThread,
                atomicDepth,
                unjoined);
    }

    /** Whether the one stride since the mark has changed nothing but its own thread. */
    boolean sharesAllWith(Mark mark) {
        return cells.high() == mark.high()
                && cells.low() == mark.low()
                && threadCount == mark.threadCount()
                && replacements == mark.replacements() + 1;
    }

    /** About what part of its room the state and the way back from it take. */
    double fullness() {
        long history = Long.BYTES * ((long) moveLength + cells.trailLength()) + 200L * replacements;
        return (history + 40L * cells.count() + allocations.bytes()) / ROOM;
    }

    /** Gives up every mark, and the moves so far. */
    void forgetHistory() {
        cells.forgetTrail();
        replacements = 0;
        moveLength = 0;
    }

    void undo(Mark mark) {
        cells.undo(mark.trailLength(), mark.high(), mark.low());
        while (replacements > mark.replacements()) {
            replacements--;
            put(replacedThreads[replacements], replaced[replacements]);
        }
        threadCount = mark.threadCount();
        moveLength = mark.moveLength();
        atomicThread = mark.atomicThread();
        atomicDepth = mark.atomicDepth();
        unjoined = mark.unjoined();
    }

    private void put(int thread, ThreadSnapshot strand) {
        CallFrame before = strands[thread].top;
        if (keepsCrowd && before != null) {
            crowd.remove(thread, before);
        }
        if (keepsCrowd && strand.top != null) {
            crowd.add(thread, strand.top);
        }
        strands[thread] = strand;
    }

    private void create(int index, int thread) {
        Global global = routines.program.globals().get(index);
        Allocation object = allocations.global(index, thread);
        object.create(global.zeroed());
        for (Global.Initializer initializer : global.initializers()) {
            object.write(
                    object.base + initializer.offset(),
                    initializer.value().type().bytes(),
                    routines.formula(initializer.value()).value(new long[0], this, thread));
        }
    }
}
