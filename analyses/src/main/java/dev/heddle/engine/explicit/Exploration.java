package dev.heddle.engine.explicit;

import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.SitePair;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Expr;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.trace.Access;
import dev.heddle.trace.Deadlocks;
import dev.heddle.trace.Input;
import dev.heddle.trace.Interpreter;
import dev.heddle.trace.State;
import dev.heddle.trace.StepResult;
import dev.heddle.trace.Witness;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Makes steps for a search, watches them for violations, and notes what keeps the search from being a proof. */
public final class Exploration {
    private static final int MAX_SAMPLES = 12;

    private final Property property;
    private final Interpreter interpreter;
    private final Findings findings;
    private final List<Long> samples;

    /** A state and how it was reached. */
    public record Node(State state, History history) {}

    /** A search for races goes on until each of the {@code warnings} is confirmed. */
    public Exploration(Program program, Query query, List<RaceWarning> warnings) {
        property = query.property();
        interpreter = new Interpreter(program, property == Property.DEADLOCK);
        findings = new Findings(program, query, warnings);
        samples = samples(program);
    }

    public Node start() {
        Node node = new Node(interpreter.initialState(), History.START);
        checkForDeadlock(node);
        return node;
    }

    /** The inputs to try for a thread's next step: all, or a sample if there are too many. */
    public List<Long> inputs(State state, int thread) {
        Input input = interpreter.input(state, thread);
        if (input instanceof Input.OneOf few) {
            return few.count() == 1
                    ? List.of(0L)
                    : LongStream.range(0, few.count()).boxed().toList();
        }
        findings.sampled(next(state, thread));
        return samples;
    }

    /** The node after one step, or null if the thread cannot make it. */
    public @Nullable Node step(Node node, int thread, long input) {
        State state = node.state();
        StepResult result = interpreter.step(state, thread, input);
        if (result instanceof StepResult.Blocked) {
            if (property == Property.DEADLOCK && state.isInAtomicSection(thread)) {
                findings.unsupported(next(state, thread), DeadEnd.notModelled("a wait inside an atomic section"));
            }
            return null;
        }
        History history = node.history().then(interpreter.move(state, thread, input));
        if (result instanceof StepResult.Moved moved) {
            if (property == Property.RACE && moved.access() != null) {
                interpreter
                        .racingWith(state, moved.access())
                        .forEach(waiting -> confirmRace(history, waiting, Objects.requireNonNull(moved.access())));
            }
            return new Node(moved.state(), history);
        } else if (result instanceof StepResult.Stuck stuck) {
            findings.unsupported(next(state, thread), stuck.cause());
        } else {
            findings.report(new Witness.OfFailure(history.moves()));
        }
        return null;
    }

    public void checkForDeadlock(Node node) {
        if (property == Property.DEADLOCK
                && !Deadlocks.find(interpreter, node.state()).isEmpty()) {
            findings.report(new Witness.OfDeadlock(node.history().moves()));
        }
    }

    public Findings findings() {
        return findings;
    }

    private void confirmRace(History history, Access waiting, Access made) {
        SitePair pair = SitePair.of(waiting.site(), made.site());
        if (findings.isNew(pair)) {
            findings.confirm(pair, new Witness.OfRace(history.moves(), waiting.thread()));
        }
    }

    private static Site next(State state, int thread) {
        return Objects.requireNonNull(state.next(thread));
    }

    /** Small numbers, then those next to the constants that the program compares with. */
    private static List<Long> samples(Program program) {
        Set<Long> samples = new LinkedHashSet<>(List.of(0L, 1L, 2L, -1L, 3L));
        program.sites()
                .flatMap(site -> program.instruction(site).operands().stream())
                .forEach(operand -> operand.forEachNode(node -> {
                    if (node instanceof Expr.Binary binary && binary.operator().isComparison()) {
                        for (Expr side : binary.operands()) {
                            if (side instanceof Expr.Constant constant) {
                                samples.addAll(List.of(constant.value(), constant.value() + 1));
                            }
                        }
                    }
                }));
        return samples.stream().limit(MAX_SAMPLES).toList();
    }
}
