package dev.heddle.worker.witness;

import com.google.common.collect.Iterables;
import dev.heddle.frontend.c.Outline;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trace as the segments of a YAML witness. A validator takes the first visit of a waypoint's place after the segment before. So a
 * call with a value or a new thread is a waypoint at every visit or at none. The entries of statements say nothing but "here", and
 * an earlier visit that the trace does not tell serves as well.
 */
final class Segments {
    private static final Set<String> STARTS = Set.of("pthread_create", "thrd_create");

    private final String program;
    private final Trace trace;
    private final Outline outline;
    private final Map<Integer, Integer> threadIds = new HashMap<>(Map.of(0, 0));
    private final Map<Integer, Trace.Step> latest = new HashMap<>();
    private final List<Waypoint> passed = new ArrayList<>();

    private Segments(String program, Trace trace, Outline outline) {
        this.program = program;
        this.trace = trace;
        this.outline = outline;
    }

    /** Each has one waypoint, but for the last one of a race, which has both accesses. */
    static List<List<Waypoint>> of(String program, Trace trace, Violation violation, Outline outline) {
        Segments segments = new Segments(program, trace, outline);
        if (violation instanceof Violation.Deadlock) {
            throw new NoWitnessException("the run ends in a deadlock, which the YAML format cannot express");
        }
        return violation instanceof Violation.Lasso lasso ? segments.ofLasso(lasso) : segments.upTo(violation);
    }

    private List<List<Waypoint>> upTo(Violation violation) {
        List<Trace.Step> last =
                violation.at().stream().map(at -> trace.steps().get(at.step())).toList();
        List<Trace.Step> run = Runs.whole(trace).orElseThrow();
        for (int index = 0; index < run.size(); index++) {
            // Entries would put an order on the two statements of a race.
            follow(run.get(index), index < run.size() - last.size(), false);
        }
        List<List<Waypoint>> segments = aroundSwitches();
        segments.add(violation.at().stream().map(at -> target(violation, at)).toList());
        return segments;
    }

    private Waypoint target(Violation violation, Violation.At at) {
        Trace.Step step = inProgram(trace.steps().get(at.step()), "the violation");
        Outline.Place place = Targets.of(violation, step, step.events().get(at.event()), outline);
        return new Waypoint(Waypoint.Type.TARGET, idOf(step), place, false, null);
    }

    private List<List<Waypoint>> ofLasso(Violation.Lasso lasso) {
        List<Trace.Step> steps = trace.steps();
        steps.subList(0, lasso.start()).forEach(step -> follow(step, true, false));
        List<List<Waypoint>> segments = aroundSwitches();
        passed.clear();
        // The local steps of the first round can be the end of the stem, and are not repeated.
        List<Trace.Step> round = steps.subList(lasso.start(), steps.size()).stream()
                .filter(Segments::isScheduled)
                .toList();
        round.forEach(step -> latest.put(step.thread(), step));
        round.forEach(step -> follow(step, true, true));
        if (passed.isEmpty()) {
            Trace.Step repeating = inProgram(steps.get(lasso.at().get(0).step()), "the endless loop");
            passed.add(Waypoint.entering(idOf(repeating), bodyOfLoop(repeating), true));
        }
        passed.forEach(waypoint -> segments.add(List.of(waypoint)));
        return segments;
    }

    /** The loop that never ends is around one of the running calls, so it is known if there is only one. */
    private Outline.Place bodyOfLoop(Trace.Step step) {
        List<Outline.Loop> loops = step.calls().stream()
                .flatMap(call -> outline.loopsAround(call.line()).stream())
                .toList();
        boolean seesAll = hasWholeStack(step)
                && step.calls().stream().allMatch(call -> call.file().equals(program));
        Outline.Place body = seesAll && loops.size() == 1 ? loops.get(0).body() : null;
        if (body == null) {
            throw new NoWitnessException(
                    step.position() + ": the trace shows no statement that each round of the endless loop enters");
        }
        return body;
    }

    private void follow(Trace.Step step, boolean withEntry, boolean cycles) {
        Trace.Step before = latest.put(step.thread(), step);
        if (withEntry && isScheduled(step)) {
            entryOf(step, before).ifPresent(entry -> passed.add(Waypoint.entering(idOf(step), entry.start(), cycles)));
        }
        for (Event event : step.events()) {
            if (event instanceof Event.Start start && start.thread() != null) {
                passed.add(new Waypoint(Waypoint.Type.FUNCTION_ENTER, idOf(step), callOf(step, start), cycles, null));
                threadIds.put(start.thread(), threadIds.size());
            } else if (event instanceof Event.Input input && step.file().equals(program)) {
                Runs.resultOf(input).ifPresent(result -> {
                    List<Outline.Call> calls = outline.callsOn(step.line()).stream()
                            .filter(call -> call.callee().equals(result.function()))
                            .toList();
                    endOfOnly(calls)
                            .ifPresent(end -> passed.add(new Waypoint(
                                    Waypoint.Type.FUNCTION_RETURN, idOf(step), end, cycles, result.condition())));
                });
            }
        }
    }

    /** The statement that the thread has surely entered since its step before. */
    private Optional<Outline.Entry> entryOf(Trace.Step step, Trace.@Nullable Step before) {
        List<Optional<Outline.Entry>> entries = outline.piecesOn(step.line()).stream()
                .map(Outline.Piece::entry)
                .distinct()
                .limit(2)
                .toList();
        if (!step.file().equals(program) || entries.size() != 1) {
            return Optional.empty();
        }
        return entries.get(0)
                .filter(entry -> before == null
                        || (hasWholeStack(before)
                                && before.calls().stream()
                                        .noneMatch(call -> call.file().equals(program) && entry.covers(call.line()))));
    }

    private Outline.Place callOf(Trace.Step step, Event.Start start) {
        List<Outline.Call> calls = outline
                .callsOn(inProgram(step, "the start of a thread").line())
                .stream()
                .filter(call -> STARTS.contains(call.callee()))
                .toList();
        List<Outline.Call> possible = calls.stream()
                .filter(call -> call.words().contains(start.function()) || !namesOtherRoutine(call))
                .toList();
        return endOfOnly(possible)
                .orElseThrow(() -> new NoWitnessException(step.position()
                        + ": the call that starts a thread is in a macro, or is one of several alike on this line"));
    }

    private boolean namesOtherRoutine(Outline.Call call) {
        return call.words().stream().anyMatch(outline::defines);
    }

    private static Optional<Outline.Place> endOfOnly(List<Outline.Call> calls) {
        return Optional.ofNullable(
                calls.size() == 1 ? Iterables.getOnlyElement(calls).end() : null);
    }

    /** Drops the entries of statements at which no thread ever takes or leaves the processor. */
    private List<List<Waypoint>> aroundSwitches() {
        Set<Outline.Place> switches = new HashSet<>();
        for (int index = 0; index < passed.size(); index++) {
            Waypoint waypoint = passed.get(index);
            if ((index > 0 && passed.get(index - 1).thread() != waypoint.thread())
                    || (index + 1 == passed.size()
                            ? threadIds.size() > 1
                            : passed.get(index + 1).thread() != waypoint.thread())) {
                switches.add(waypoint.place());
            }
        }
        return new ArrayList<>(passed.stream()
                .filter(waypoint -> waypoint.type() != Waypoint.Type.ASSUMPTION || switches.contains(waypoint.place()))
                .map(List::of)
                .toList());
    }

    /** Whether it has more than local work, which a replay does at any convenient time. */
    private static boolean isScheduled(Trace.Step step) {
        return step.events().stream()
                .anyMatch(event -> Stream.of(
                                Event.Assign.class,
                                Event.Call.class,
                                Event.Made.class,
                                Event.Died.class,
                                Event.Repeat.class,
                                Event.Omitted.class)
                        .noneMatch(local -> local.isInstance(event)));
    }

    private static boolean hasWholeStack(Trace.Step step) {
        return !step.calls().isEmpty() && step.calls().size() < Trace.MAX_CALLS;
    }

    private int idOf(Trace.Step step) {
        Integer id = threadIds.get(step.thread());
        if (id == null) {
            throw new NoWitnessException(
                    step.position() + ": the trace does not show the call that starts this thread");
        }
        return id;
    }

    private Trace.Step inProgram(Trace.Step step, String what) {
        if (!step.file().equals(program)) {
            throw new NoWitnessException(step.position() + ": " + what + " is in an included file");
        }
        return step;
    }
}
