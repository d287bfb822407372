package dev.heddle.engine.explicit;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.facts.Facts;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.model.Assumption;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.trace.Fingerprint;
import dev.heddle.trace.Interpreter;
import dev.heddle.trace.Move;
import dev.heddle.trace.State;
import dev.heddle.trace.StepResult;
import dev.heddle.trace.Witness;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Decides termination under a scheduler that lets every thread move again which can move again and again. If there are finitely many
 * states, a fair run that never ends comes to a state where all threads wait, or stays in a fair cycle. No reduction is used, since one
 * would have to keep which threads are enabled.
 */
public final class FairSearch {
    /** A cautious estimate for a state, its edges and the search for cycles. */
    private static final long BYTES_PER_STATE = 1_500;

    private static final int FIRST_LOOK = 256;

    private final Interpreter interpreter;
    private final Findings findings;
    private final List<Long> samples;
    private final StateGraph graph = new StateGraph();
    private final Map<Fingerprint, StateGraph.Node> known = new HashMap<>();
    private final Queue<Open> open = new ArrayDeque<>();

    private record Open(State state, StateGraph.Node node) {}

    public FairSearch(Program program, Query query, Deadline deadline) {
        Facts facts = Facts.of(program, deadline);
        // A counter that nothing reads would hide that a state comes again.
        interpreter = new Interpreter(Relevance.withoutIrrelevantData(facts, deadline), true);
        findings = new Findings(program, query, List.of());
        samples = StateSearch.samples(program);
        facts.pointsTo()
                .points()
                .filter(point -> point.statement().assumptions().contains(Assumption.HANDLER_ACTS_AS_THREAD))
                .findFirst()
                .ifPresent(point -> findings.unsupported(
                        point.site(), DeadEnd.notModelled("a signal handler, which no fair scheduler has to run")));
        Open first = new Open(interpreter.initialState(), graph.addInitial());
        known.put(first.state.fingerprint(), first.node);
        open.add(first);
    }

    public Result run(JobContext context) {
        Result end;
        try {
            end = search(context.deadline(), context.heapBytes() / BYTES_PER_STATE);
        } catch (OutOfTimeException timeout) {
            end = Result.OUT_OF_TIME;
        }
        return findings.result(end).plusStats(Map.of("states", (long) graph.size()));
    }

    private Result search(Deadline deadline, long maxStates) {
        for (long look = FIRST_LOOK; !open.isEmpty() && !findings.isFinished(); look *= 2) {
            if (graph.size() >= maxStates) {
                return Result.unknown(Reason.MEMORY, "more than " + maxStates + " states do not fit into memory");
            }
            while (!open.isEmpty() && graph.size() < Math.min(look, maxStates) && !findings.isFinished()) {
                deadline.check();
                expand(open.remove());
            }
            graph.fairLasso(deadline).ifPresent(findings::report);
        }
        return findings.exhausted();
    }

    private void expand(Open from) {
        State state = from.state;
        for (int thread = 0; thread < state.threadCount(); thread++) {
            if (state.canBeScheduled(thread)) {
                for (long input : StateSearch.inputs(interpreter, state, thread, samples, findings)) {
                    step(from, thread, input);
                }
            } else if (state.canEndProgram(thread)) {
                from.node.enabled.set(thread);
            }
        }
        if (from.node.enabled.isEmpty()) {
            IntStream.range(0, state.threadCount())
                    .filter(thread -> state.next(thread) != null)
                    .findFirst()
                    .ifPresent(waiting -> reportStandstill(from, waiting));
        }
    }

    private void reportStandstill(Open at, int waiting) {
        if (at.state.hasAtomicSection()) {
            Site site = Objects.requireNonNull(at.state.next(waiting));
            findings.unsupported(site, DeadEnd.notModelled("a wait inside an atomic section"));
        } else {
            findings.report(new Witness.OfDeadlock(StateGraph.movesTo(at.node)));
        }
    }

    /** A spurious wake-up or failure can lead anywhere, but it need not come, and no run has endlessly many. */
    private void step(Open from, int thread, long input) {
        StepResult result = interpreter.step(from.state, thread, input);
        boolean counts = !(result instanceof StepResult.Blocked)
                && !interpreter.awaitsSignal(from.state, thread)
                && !interpreter.failsSpuriously(from.state, thread, input);
        if (counts) {
            from.node.enabled.set(thread);
        }
        if (result instanceof StepResult.Stuck stuck) {
            findings.unsupported(from.state.calls(thread), stuck.cause());
        } else if (result instanceof StepResult.Moved moved) {
            Move move = interpreter.move(from.state, thread, input);
            StateGraph.Node to = known.computeIfAbsent(moved.state().fingerprint(), unused -> {
                Open reached = new Open(moved.state(), graph.add(from.node, move));
                open.add(reached);
                return reached.node;
            });
            if (counts) {
                from.node.edges.add(new StateGraph.Edge(from.node, move, to));
            }
        } else if (result instanceof StepResult.Failed) {
            throw new IllegalStateException("a program that is checked for termination has no failures");
        }
    }
}
