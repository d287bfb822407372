package dev.heddle.trace;

import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Instruction;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Checks a witness on the interpreter and tells it as a trace. */
public final class Replay {
    private final Program program;
    private final Deadline deadline;
    private final Narrator narrator;
    private final Interpreter interpreter;
    private final Set<Site> loose;
    private State state;

    private Replay(Program program, boolean tracksWaiters, boolean narrates, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
        loose = Relevance.looseChoices(program, deadline);
        ObjectLayout layout = new ObjectLayout(program);
        narrator = new Narrator(program, layout);
        interpreter = new Interpreter(program, layout, tracksWaiters, narrates ? narrator : null);
        state = interpreter.initialState();
    }

    /**
     * Replays a witness.
     *
     * @throws ReplayException if the moves cannot be made or do not end in the violation
     * @throws InexactException if they make a loose choice that can affect control
     */
    public static Trace of(Program program, Witness witness, Deadline deadline) {
        if (witness instanceof Witness.OfLasso lasso) {
            Repetition.check(program, lasso, deadline);
            return new Replay(program, /* tracksWaiters= */ true, /* narrates= */ true, deadline).tell(lasso);
        }
        Replay replay = new Replay(program, witness instanceof Witness.OfDeadlock, /* narrates= */ true, deadline);
        List<Move> moves = witness.moves();
        if (witness instanceof Witness.OfDeadlock) {
            moves.forEach(replay::make);
            return replay.endInDeadlock();
        }
        if (moves.isEmpty()) {
            throw new ReplayException("the schedule is empty");
        }
        moves.subList(0, moves.size() - 1).forEach(replay::make);
        Move last = moves.get(moves.size() - 1);
        return witness instanceof Witness.OfRace race
                ? replay.endInRace(last, race.waitingThread())
                : replay.endInFailure(last);
    }

    /** A replay that tells nothing, and knows who waits on a condition variable. */
    static Replay silent(Program program, Deadline deadline) {
        return new Replay(program, /* tracksWaiters= */ true, /* narrates= */ false, deadline);
    }

    State state() {
        return state;
    }

    boolean wakesSpuriously(Move move) {
        return !move.localOnly()
                && program.instruction(approach(move.thread())) instanceof Instruction.Condition wait
                && wait.step() == ConditionStep.AWAIT
                && state.thread(move.thread()).awaited() != 0;
    }

    private Trace tell(Witness.OfLasso lasso) {
        narrator.tellEveryStep();
        lasso.stem().forEach(this::make);
        List<Trace.Step> stem = narrator.finish("").steps();
        lasso.loop().forEach(this::make);
        List<Integer> looping =
                lasso.loop().stream().map(Move::thread).distinct().sorted().toList();
        int last = lasso.loop().get(lasso.loop().size() - 1).thread();
        narrator.note(last, nextOf(last), "goes round again");
        String names = looping.stream()
                .map(thread -> narrator.nameOf(thread) + " at " + position(nextOf(thread)))
                .collect(Collectors.joining(" and "));
        List<String> passedOver = Repetition.passedOver(interpreter, state, looping).stream()
                .map(narrator::nameOf)
                .toList();
        String unfair =
                passedOver.isEmpty() ? "" : ", if the scheduler passes over " + String.join(" and ", passedOver);
        return Repetition.withLoop(narrator.finish("a run never ends: " + names + " can loop for ever" + unfair), stem);
    }

    private Trace endInFailure(Move last) {
        Site site = approach(last.thread());
        if (!(step(last) instanceof StepResult.Failed failed)) {
            throw new ReplayException("the last step, at " + position(site) + ", is no failure");
        }
        return narrator.finish(failed.message() + " at " + position(site) + " in " + narrator.nameOf(last.thread()));
    }

    private Trace endInRace(Move last, int waitingThread) {
        approach(waitingThread);
        Site site = approach(last.thread());
        Access waiting = interpreter.pendingPlainAccess(state, waitingThread);
        Access made = step(last) instanceof StepResult.Moved moved ? moved.access() : null;
        if (waiting == null || made == null || !waiting.racesWith(made)) {
            throw new ReplayException("the last step, at " + position(site) + ", is in no race");
        }
        if (program.statement(site).subject().isEmpty()) {
            narrator.note(last.thread(), site, (made.writes() ? "writes " : "reads ") + narrator.subjectOf(made));
        }
        String verb = waiting.writes() ? "write " : "read ";
        narrator.note(waitingThread, waiting.site(), "can " + verb + narrator.subjectOf(waiting) + " at the same time");
        return narrator.finish("data race: " + describe(made) + " while " + describe(waiting));
    }

    private Trace endInDeadlock() {
        List<Integer> threads = Deadlocks.find(interpreter, state);
        if (threads.isEmpty()) {
            throw new ReplayException("the schedule ends in no deadlock");
        }
        StringJoiner waits = new StringJoiner("; ", "deadlock: ", "");
        for (int thread : threads) {
            Site site = Interpreter.frame(state, thread).site();
            narrator.note(thread, site, narrator.waitAt(site) + " for ever");
            waits.add(narrator.nameOf(thread) + " " + narrator.waitAt(site) + " at " + position(site));
        }
        return narrator.finish(waits.toString());
    }

    void make(Move move) {
        if (!move.localOnly()) {
            approach(move.thread());
        }
        state = moved(move.thread(), step(move));
    }

    private StepResult step(Move move) {
        deadline.check();
        Site site = nextOf(move.thread());
        if (loose.contains(site)) {
            throw new InexactException(program.statement(site));
        }
        if (!state.canBeScheduled(move.thread())) {
            throw new ReplayException("thread " + move.thread() + " moves inside another's atomic section");
        }
        return interpreter.step(state, move.thread(), move.value());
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

    private String describe(Access access) {
        return narrator.nameOf(access.thread()) + (access.writes() ? " writes " : " reads ")
                + narrator.subjectOf(access) + " at " + position(access.site());
    }

    private Position position(Site site) {
        return program.statement(site).position();
    }
}
