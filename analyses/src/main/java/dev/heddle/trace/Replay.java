package dev.heddle.trace;

import com.google.common.collect.Lists;
import dev.heddle.facts.Facts;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Assumption;
import dev.heddle.model.Checks;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.DynamicLinker;
import dev.heddle.model.Expr;
import dev.heddle.model.Failure;
import dev.heddle.model.Instruction;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a witness on the interpreter and tells it as a trace. */
public final class Replay {
    /** Values that are no longer needed, and a long stretch of local instructions, can take some rounds to repeat. */
    private static final int MAX_ROUNDS = 2_000;

    private final Program program;
    private final Deadline deadline;
    private final Recorder recorder;
    private final Interpreter interpreter;
    /** The loose choices that the witness may not make at all. */
    private final Set<Site> loose;

    private final LooseValues looseValues;
    private final @Nullable Spotlight spotlight;
    private State state;

    private Replay(
            Program program, Witness witness, boolean records, @Nullable Spotlight spotlight, Deadline deadline) {
        this.spotlight = spotlight;
        this.program = program;
        this.deadline = deadline;
        Set<Site> relevant = spotlight == null ? Relevance.looseChoices(program, deadline) : Set.of();
        // A deadlock and an endless run also depend on steps that are never made, so following values does not cover
        // them.
        boolean tracksWaiters = witness instanceof Witness.OfLasso || witness instanceof Witness.OfDeadlock;
        loose = tracksWaiters ? relevant : Set.of();
        looseValues = new LooseValues(program, relevant);
        ObjectLayout layout = new ObjectLayout(program);
        recorder = new Recorder(program, layout, looseValues, spotlight, witness instanceof Witness.OfLasso);
        interpreter = new Interpreter(program, layout, tracksWaiters, records ? recorder : null);
        state = interpreter.initialState();
    }

    /**
     * Replays a witness.
     *
     * @throws ReplayException if the moves cannot be made or do not end in the violation
     * @throws InexactException if the violation may depend on the value of a loose choice
     */
    public static Trace of(Program program, Witness witness, Deadline deadline) {
        if (witness instanceof Witness.OfExecution execution) {
            return WeakReplay.of(program, execution, deadline);
        }
        if (program.checks().aim() != Checks.Aim.NONE) {
            return ofFault(program, witness, deadline);
        }
        DynamicLinker linker = program.linker();
        Spotlight spotlight = linker == null ? null : new Spotlight(program, linker);
        if (spotlight != null) {
            new Replay(program, witness, /* records= */ true, spotlight, deadline).follow(witness);
            spotlight.endSurvey();
        }
        Replay replay = new Replay(program, witness, /* records= */ true, spotlight, deadline);
        if (witness instanceof Witness.OfLasso lasso) {
            // Values that cannot affect control are left out, so a counter that nothing reads does not hide the
            // repetition.
            Program relevant = Relevance.withoutIrrelevantData(Facts.of(program, deadline), deadline);
            new Replay(relevant, lasso, /* records= */ false, null, deadline).expectRepetition(lasso);
            return replay.goRound(lasso);
        }
        Function<List<Violation.At>, Violation> kind = replay.follow(witness);
        return replay.recorder.story.finish(replay.recorder.threads, kind);
    }

    private static Trace ofFault(Program program, Witness witness, Deadline deadline) {
        Culprit culprit = new Culprit(program);
        Witness shortest = witness instanceof Witness.OfLeak
                ? new Replay(program, witness, /* records= */ false, null, deadline).untilLoss(witness)
                : witness;
        culprit.blame(new Replay(program, shortest, /* records= */ true, null, deadline)
                .endInFault(shortest, culprit)
                .object());
        Replay replay = new Replay(program, shortest, /* records= */ true, null, deadline);
        Fault fault = replay.endInFault(shortest, culprit);
        return replay.recorder.story.finish(replay.recorder.threads, at -> new Violation.Fault(at, fault.kind()));
    }

    /** A block that is lost stays lost, so bisection finds the move that loses it. */
    private Witness untilLoss(Witness witness) {
        List<State> states = new ArrayList<>();
        for (Move move : witness.moves()) {
            make(move);
            states.add(state);
        }
        int low = 0;
        int high = states.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (interpreter.hasLostBlock(states.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return new Witness.OfLeak(witness.moves().subList(0, high + 1));
    }

    private Fault endInFault(Witness witness, Culprit culprit) {
        List<Move> moves = witness.moves();
        if (moves.isEmpty()) {
            throw new ReplayException("the schedule is empty");
        }
        recorder.culprit = culprit;
        moves.subList(0, moves.size() - 1).forEach(this::make);
        Move last = moves.get(moves.size() - 1);
        int thread = last.thread();
        Fault fault;
        Frame frame;
        if (witness instanceof Witness.OfLeak) {
            List<Frame> passed = new ArrayList<>();
            recorder.follower = (mover, at, access, told) -> passed.add(at);
            make(last);
            looseValues.expectNoDoubts();
            fault = Fault.ofLost(
                    interpreter.lostBlock(state).orElseThrow(() -> new ReplayException("no block is lost")));
            frame = placeOfLoss(passed);
        } else {
            fault = faultOf(last);
            frame = Interpreter.frame(state, thread);
        }
        Statement statement = program.statement(frame.site());
        Region object = fault.object();
        if (statement.isOutside() || (object != null && culprit.isForeign(object))) {
            throw new InexactException(
                    statement.position() + ": " + fault.message() + ", if code outside the program is as assumed");
        }
        recorder.add(thread, frame, new Event.Fail(fault.message(), null), true);
        return fault;
    }

    /** The last statement of a move that can drop a pointer. */
    private Frame placeOfLoss(List<Frame> passed) {
        return Lists.reverse(passed).stream()
                .filter(frame -> {
                    Instruction instruction = program.instruction(frame.site());
                    Expr.Register target = instruction.target();
                    return instruction.effect().writes()
                            || instruction instanceof Instruction.Return
                            || (target != null
                                    && program.checks().rootsOf(frame.procedure).contains(target.index()));
                })
                .findFirst()
                .orElse(passed.get(0));
    }

    /** Runs the thread up to its fault, which can be at a local instruction. */
    private Fault faultOf(Move last) {
        int thread = last.thread();
        while (true) {
            Instruction next = program.instruction(nextOf(thread));
            if (next instanceof Instruction.Fail fail && fail.failure() != Failure.UNSURE) {
                admit(thread);
                return Fault.of(fail, interpreter, state, thread);
            }
            StepResult result = step(last);
            if (result instanceof StepResult.Stuck stuck) {
                if (program.checks().counts(stuck.cause())) {
                    return Fault.of(stuck.cause(), interpreter, state, thread);
                }
                throw new InexactException(
                        position(nextOf(thread)) + ": " + stuck.cause().text());
            } else if (!Interpreter.isLocal(next)) {
                throw new ReplayException("the last step, at " + position(nextOf(thread)) + ", is no failure");
            }
            state = moved(thread, result);
        }
    }

    /** Makes the moves of a witness that ends, and gives the kind of its violation. */
    private Function<List<Violation.At>, Violation> follow(Witness witness) {
        List<Move> moves = witness.moves();
        if (witness instanceof Witness.OfDeadlock) {
            moves.forEach(this::make);
            endInDeadlock();
            return Violation.Deadlock::new;
        }
        if (moves.isEmpty()) {
            throw new ReplayException("the schedule is empty");
        }
        moves.subList(0, moves.size() - 1).forEach(this::make);
        Move last = moves.get(moves.size() - 1);
        if (witness instanceof Witness.OfRace race) {
            endInRace(last, race.waitingThread());
            return Violation.Race::new;
        }
        endInFailure(last);
        return at -> Optional.ofNullable(spotlight)
                .flatMap(Spotlight::match)
                .<Violation>map(match -> new Violation.Atomicity(at, match.pattern(), match.unit(), match.locations()))
                .orElseGet(() -> new Violation.Failure(at));
    }

    /** Makes the loop's moves until a state comes again. */
    private void expectRepetition(Witness.OfLasso lasso) {
        lasso.stem().forEach(this::make);
        Set<Fingerprint> seen = new HashSet<>();
        while (seen.add(state.fingerprint())) {
            if (seen.size() > MAX_ROUNDS) {
                throw new ReplayException("the loop does not come back to a state");
            }
            for (Move move : lasso.loop()) {
                if (wakesSpuriously(move)) {
                    throw new ReplayException("the loop needs a spurious wake-up in each round");
                }
                if (needsTimeToStandStill(move)) {
                    throw new InexactException(
                            position(nextOf(move.thread())) + ": a loop that may end once time has passed");
                }
                make(move);
            }
        }
    }

    /** The threads besides the looping ones that could move, or end the program. */
    private List<Integer> passedOver(List<Integer> looping) {
        Interpreter silent = interpreter.withoutRecorder();
        return IntStream.range(0, state.threadCount())
                .filter(thread ->
                        !looping.contains(thread) && state.thread(thread).awaited() == 0)
                .filter(thread -> state.canEndProgram(thread)
                        || (state.canBeScheduled(thread)
                                && !(silent.step(state, thread, 0) instanceof StepResult.Blocked)))
                .boxed()
                .toList();
    }

    private boolean wakesSpuriously(Move move) {
        return !move.localOnly()
                && program.instruction(approach(move.thread())) instanceof Instruction.Condition wait
                && wait.step() == ConditionStep.AWAIT
                && state.thread(move.thread()).awaited() != 0;
    }

    /** Whether the move reads a clock, or lets a timed wait return before its deadline. A loop makes the same choice in each round. */
    private boolean needsTimeToStandStill(Move move) {
        if (move.localOnly()) {
            return false;
        }
        Statement next = program.statement(approach(move.thread()));
        return next.instruction() instanceof Instruction.Choose choice
                && next.assumptions().contains(Assumption.TIME_STANDS_STILL)
                && (move.value() != 0 || !choice.target().type().equals(ScalarType.BOOL));
    }

    private Trace goRound(Witness.OfLasso lasso) {
        lasso.stem().forEach(this::make);
        int start = recorder.story.cut();
        lasso.loop().forEach(this::make);
        List<Integer> looping =
                lasso.loop().stream().map(Move::thread).distinct().sorted().toList();
        looping.forEach(thread -> mark(thread, new Event.Repeat()));
        List<Integer> passedOver = passedOver(looping);
        return recorder.story.finish(recorder.threads, at -> new Violation.Lasso(at, start, passedOver));
    }

    private void endInFailure(Move last) {
        Site site = approach(last.thread());
        recorder.expectLastStep();
        if (!(step(last) instanceof StepResult.Failed)) {
            throw new ReplayException("the last step, at " + position(site) + ", is no failure");
        }
    }

    private void endInRace(Move last, int waitingThread) {
        approach(waitingThread);
        looseValues.expectExact(waitingThread, Interpreter.frame(state, waitingThread));
        Site site = approach(last.thread());
        Access waiting = interpreter.pendingPlainAccess(state, waitingThread);
        recorder.expectLastStep();
        Access made = step(last) instanceof StepResult.Moved moved ? moved.access() : null;
        if (waiting == null || made == null || !waiting.racesWith(made)) {
            throw new ReplayException("the last step, at " + position(site) + ", is in no race");
        }
        mark(waitingThread, new Event.Pending(recorder.objectOf(waiting), waiting.writes()));
    }

    private void endInDeadlock() {
        List<Integer> threads = Deadlocks.find(interpreter, state);
        if (threads.isEmpty()) {
            throw new ReplayException("the schedule ends in no deadlock");
        }
        for (int thread : threads) {
            long[] registers = Interpreter.frame(state, thread).registers;
            Statement statement = program.statement(nextOf(thread));
            if (statement.assumptions().contains(Assumption.WAIT_IS_NOT_CUT_SHORT)) {
                throw InexactException.ofWait(statement);
            }
            mark(
                    thread,
                    recorder.blocked(
                            thread,
                            Interpreter.frame(state, thread),
                            expr -> interpreter.evaluate(expr, registers, thread)));
        }
    }

    private void mark(int thread, Event event) {
        recorder.add(thread, Interpreter.frame(state, thread), event, true);
    }

    private void make(Move move) {
        if (!move.localOnly()) {
            approach(move.thread());
        }
        state = moved(move.thread(), step(move));
    }

    private StepResult step(Move move) {
        admit(move.thread());
        return interpreter.step(state, move.thread(), move.value());
    }

    /** Throws unless the thread can be scheduled, and its next step is the same whatever the loose choices are. */
    private void admit(int thread) {
        deadline.check();
        Site site = nextOf(thread);
        if (loose.contains(site)) {
            throw InexactException.ofChoice(program.statement(site));
        }
        looseValues.expectExact(thread, Interpreter.frame(state, thread));
        if (!state.canBeScheduled(thread)) {
            throw new ReplayException("thread " + thread + " moves inside another's atomic section");
        }
    }

    /** Runs the thread up to its next instruction that is not local. */
    private Site approach(int thread) {
        while (Interpreter.isLocal(program.instruction(nextOf(thread)))) {
            deadline.check();
            state = moved(thread, interpreter.step(state, thread, 0));
        }
        return nextOf(thread);
    }

    private Site nextOf(int thread) {
        Site next = thread >= 0 && thread < state.threadCount() ? state.next(thread) : null;
        if (next == null) {
            throw new ReplayException("thread " + thread + " is scheduled but is not running");
        }
        return next;
    }

    private State moved(int thread, StepResult result) {
        if (result instanceof StepResult.Moved moved) {
            return moved.state();
        }
        throw new ReplayException("thread " + thread + " cannot pass " + position(nextOf(thread)) + ": " + result);
    }

    private Position position(Site site) {
        return program.statement(site).position();
    }
}
