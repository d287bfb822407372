package dev.heddle.engine.auto.steering;

import dev.heddle.engine.auto.machine.Machine;
import dev.heddle.engine.auto.machine.Op;
import dev.heddle.engine.auto.machine.Stepper;
import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.facts.Obstacle;
import dev.heddle.facts.SitePair;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.trace.StuckException;
import dev.heddle.trace.Witness;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run with the inputs of a {@link Plan}. It ends when no thread can move, or when it has long come to nothing new. */
final class SteeredRun {
    private static final int MAX_THREADS = 130;
    private static final int[] TURNS = {20, 300, 300, 5_000};

    /** What counts against the run's patience, in instructions: a loop that takes inputs or changes nothing may never end. */
    private static final int COST_OF_DECISION = 2_000;

    private static final int COST_OF_IDLING = 60;
    private static final int COST_OF_WAKING = 50_000;
    /** Once there are threads, a long loop is rather their work than the way to it. */
    private static final int COST_IN_PARALLEL = 6;

    final Plan plan;
    final Trail trail;
    final RacePredictor predictor;
    /** What has stopped threads that could have gone on. */
    final List<Obstacle> stops = new ArrayList<>();

    private final Machine machine;
    private final Stepper stepper;
    private final Shadow shadow;
    private final SplittableRandom random;
    private final long patience;
    private final int turn;
    private final BitSet stopped = new BitSet();
    private final Map<InputKey, Long> ordinals = new HashMap<>();
    /** The condition variable of each thread that has not been woken. */
    private final Map<Integer, Long> waiters = new TreeMap<>();

    private long weariness;
    private int idleTurns;
    private int running;
    private @Nullable Witness failure;

    /** Starts from the machine's state, and ends after so many instructions without news. */
    SteeredRun(Machine machine, Plan plan, Compass compass, Predicate<SitePair> isWanted, long patience) {
        this.machine = machine;
        this.plan = plan;
        this.patience = patience;
        stepper = new Stepper(machine);
        shadow = new Shadow(machine, stepper);
        trail = new Trail(compass);
        predictor = new RacePredictor(isWanted);
        random = new SplittableRandom(plan.seed);
        turn = TURNS[random.nextInt(TURNS.length)];
        stepper.watcher = this::watch;
    }

    @Nullable
    Witness failure() {
        return failure;
    }

    boolean ranOutOfPatience() {
        return weariness > patience;
    }

    /** Gives one thread a turn, and says whether the run goes on. */
    boolean advance() {
        int count = machine.threadCount();
        boolean keepsTurn = machine.atomicThread != Machine.NOBODY;
        running = keepsTurn ? machine.atomicThread : idleTurns > 0 ? (running + 1) % count : random.nextInt(count);
        machine.work++;
        boolean moved = machine.canBeScheduled(running) && !stopped.get(running) && takeTurn();
        idleTurns = moved ? 0 : idleTurns + 1;
        if (idleTurns > count && !waiters.isEmpty() && !keepsTurn) {
            // A wait may end without cause, but a race that needs none is the better one to show.
            waiters.clear();
            weariness += COST_OF_WAKING;
            idleTurns = 0;
        }
        return idleTurns <= count && failure == null && !ranOutOfPatience() && machine.fullness() < 1;
    }

    private boolean takeTurn() {
        Machine.Mark before = machine.mark();
        long begunAt = machine.work;
        long end = begunAt + 1 + random.nextInt(2 * turn);
        boolean moved = false;
        stepper.begin(running);
        shadow.begin(running);
        while (stepper.isRunning() && machine.work < end && step()) {
            moved = true;
            // A waiter lets the others go first, though its deadline may pass.
            end = stepper.isRunning() && stepper.next().effect == Effect.AWAIT ? 0 : end;
        }
        stepper.end();
        boolean isIdle = machine.threadCount() > 1 && machine.sharesAllWith(before);
        weariness += isIdle ? COST_OF_IDLING * Math.min(machine.work - begunAt, 100) : 0;
        return moved;
    }

    private boolean step() {
        Op op = stepper.next();
        if (op.effect == Effect.FAIL) {
            failure = machine.failureOf(running);
            return false;
        } else if (mustWait(op)) {
            return false;
        }
        long operand = op.local || op.operands.length == 0 ? 0 : stepper.value(op.operands[0]);
        Allocation object =
                isWatched(op) ? machine.allocations.at(operand, op.accessesMemory ? op.type.bytes() : 0) : null;
        RacePredictor.Access access = object == null
                ? null
                : predictor.attempt(
                        running,
                        op,
                        object,
                        operand,
                        op.accessesMemory ? op.type.bytes() : object.size,
                        machine.atomicThread == running);
        try {
            if (!stepper.step(input(op, operand))) {
                return false;
            }
        } catch (StuckException stuck) {
            stopped.set(running);
            stops.add(new Obstacle(
                    stuck.deadEnd.text(),
                    machine.routines.program.statement(op.site).position()));
            return false;
        }
        predictor.noteMove(running);
        Allocation ended = op.effect == Effect.FREE && !op.plain ? machine.allocations.at(operand, 0) : null;
        if (ended != null) {
            // A later call gets the same room on the stack.
            shadow.forget(ended);
            predictor.forget(ended);
        } else if (access != null && object != null) {
            predictor.record(access, object, stepper.wrote);
        }
        synchronize(op, operand);
        return true;
    }

    private boolean mustWait(Op op) {
        return op.effect == Effect.NEW_THREAD
                ? machine.threadCount() >= MAX_THREADS
                : op.instruction instanceof Instruction.Condition wait
                        && wait.step() == ConditionStep.AWAIT
                        && waiters.containsKey(running);
    }

    private boolean isWatched(Op op) {
        return op.commutes == Op.Commutes.UNLESS_CONTENDED
                && machine.threadCount() > 1
                && (op.accessesMemory || op.plain);
    }

    /** Pointers stay 0: a run that guessed an address would show nothing about the program. */
    private long input(Op op, long address) {
        shadow.input = null;
        if (op.instruction instanceof Instruction.Choose choice && choice.loose()) {
            shadow.input = Symbolic.LOOSE;
            return 0;
        } else if (op.local || op.type.isPointer() || stepper.inputs(op, stepper.registers(), running) == 1) {
            return 0;
        }
        InputKey key = op.accessesMemory
                ? InputKey.ofMemory(address)
                : new InputKey(op.id, running, ordinals.merge(new InputKey(op.id, running, 0), 1L, Long::sum));
        long value = plan.valueOf(key);
        Allocation object = op.accessesMemory ? machine.allocations.find(address, op.type.bytes()) : null;
        boolean isWhole = object == null || op.type.wrap(object.read(address, op.type.bytes(), -1)) == op.type.wrap(-1);
        shadow.input = isWhole ? Symbolic.input(key, op.type, value) : null;
        return value;
    }

    private void watch(Op op) {
        boolean isAlone = machine.threadCount() == 1;
        weariness = trail.visit(op, isAlone) ? 0 : weariness + (isAlone ? 1 : COST_IN_PARALLEL);

        Symbolic condition = shadow.before(op);
        shadow.input = null;

        if (condition != null) {
            trail.decide(op, condition, stepper.caller(), isAlone);
            weariness += COST_OF_DECISION;
            machine.work += condition.size;
        }
    }

    private void synchronize(Op op, long operand) {
        switch (op.effect.shared()) {
            case LOCK -> predictor.synchronize(running, operand);
            case THREAD_NUMBERS -> predictor.synchronize(running, RacePredictor.THREAD_NUMBERS);
            case SCHEDULER -> predictor.synchronize(running, RacePredictor.SECTIONS);
            case CONDITION -> onCondition(((Instruction.Condition) op.instruction).step(), operand);
            case THREAD -> {
                if (op.effect == Effect.START) {
                    predictor.order(running, (int) operand - 1);
                } else if (op.effect == Effect.JOIN) {
                    predictor.order((int) operand - 1, running);
                }
            }
            case NOTHING, MEMORY -> {}
        }
    }

    private void onCondition(ConditionStep step, long address) {
        if (step == ConditionStep.ENLIST) {
            waiters.put(running, address);
        } else if (step == ConditionStep.AWAIT_BRIEFLY) {
            waiters.remove(running);
        } else if (step == ConditionStep.SIGNAL || step == ConditionStep.BROADCAST) {
            List<Integer> woken = waiters.keySet().stream()
                    .filter(thread -> waiters.getOrDefault(thread, 0L) == address)
                    .toList();
            for (int thread : step == ConditionStep.BROADCAST || woken.isEmpty()
                    ? woken
                    : List.of(woken.get(random.nextInt(woken.size())))) {
                waiters.remove(thread);
                predictor.order(running, thread);
            }
        }
    }
}
