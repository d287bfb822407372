package dev.heddle.trace;

import dev.heddle.graph.Graphs;
import dev.heddle.model.Instruction;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Recognizes deadlocks: threads that wait for each other's locks or ends in a cycle, or a program that has not ended
 * and in which every remaining thread waits. A spurious wake-up is no way out.
 */
public final class Deadlocks {
    private Deadlocks() {}

    /** The threads that are deadlocked in the state of an interpreter that tracks waiters; empty if none are. */
    public static List<Integer> find(Interpreter interpreter, State state) {
        if (state.atomicThread() != State.NOBODY) {
            return List.of();
        }
        Map<Integer, List<Integer>> waitsFor = new TreeMap<>();
        boolean progress = false;
        for (int thread = 0; thread < state.threadCount(); thread++) {
            ThreadStatus status = state.thread(thread).status();
            if (status == ThreadStatus.RUNNING && waits(interpreter, state, thread)) {
                waitsFor.put(thread, blockers(interpreter, state, thread));
            } else {
                progress |= status == ThreadStatus.RUNNING || status == ThreadStatus.HALTED;
            }
        }
        return among(waitsFor, progress);
    }

    /**
     * Those that are deadlocked of the waiting threads, given whom each waits for and whether any thread can go on or
     * has ended the program. It changes the map.
     */
    public static List<Integer> among(Map<Integer, List<Integer>> waitsFor, boolean progress) {
        if (progress) {
            waitsFor.keySet().retainAll(Graphs.leadingToCycles(waitsFor));
        }
        return List.copyOf(waitsFor.keySet());
    }

    private static boolean waits(Interpreter interpreter, State state, int thread) {
        return switch (interpreter.nextInstruction(state, thread).effect().waits()) {
            case NEVER, FOR_EVER -> false;
            case FOR_SIGNAL -> state.thread(thread).awaited() != 0;
            case FOR_LOCK, FOR_THREAD, FOR_VALUE ->
                interpreter.withoutRecorder().step(state, thread, 0) instanceof StepResult.Blocked;
        };
    }

    private static List<Integer> blockers(Interpreter interpreter, State state, int thread) {
        Instruction next = interpreter.nextInstruction(state, thread);
        long awaited = interpreter.evaluate(next.operands().get(0), Interpreter.frame(state, thread).registers, thread);
        return switch (next.effect().waits()) {
            case FOR_LOCK ->
                new Memory(interpreter.layout, state.memory()).lock(awaited).holders();
            case FOR_THREAD -> List.of((int) awaited - 1);
            case NEVER, FOR_EVER, FOR_SIGNAL, FOR_VALUE -> List.of();
        };
    }
}
