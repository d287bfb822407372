package dev.heddle.trace;

import dev.heddle.model.Position;
import dev.heddle.model.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Gathers events into a trace. Of a very long run it keeps the beginning, the end, and the starts of threads. */
public final class Story {
    private static final int FIRST_STEPS = 2_000;
    private static final int LAST_STEPS = 8_000;

    /** A loop on one line goes on in a further step. */
    private static final int MAX_EVENTS = 100;

    private final Program program;
    private final boolean keepsAll;
    private final List<Line> beginning = new ArrayList<>();
    private final Deque<Line> end = new ArrayDeque<>();
    private boolean cut = true;
    private long leftOut;

    private static final class Line {
        final int thread;
        final Position position;
        final List<Trace.Call> calls;
        final List<Event> events = new ArrayList<>();
        final List<Integer> marked = new ArrayList<>(0);
        final List<Trace.Step> gap = new ArrayList<>(0);
        boolean kept;
        long leftOutAfter;

        Line(int thread, Position position, List<Trace.Call> calls) {
            this.thread = thread;
            this.position = position;
            this.calls = calls;
        }
    }

    public Story(Program program, boolean keepsAll) {
        this.program = program;
        this.keepsAll = keepsAll;
    }

    /** Adds an event, which is {@code marked} if it is part of the violation. */
    public void add(int thread, Position position, List<Trace.Call> calls, Event event, boolean marked) {
        Line last = cut ? null : end.getLast();
        if (last == null || last.thread != thread || !last.position.equals(position) || !last.calls.equals(calls)) {
            last = new Line(thread, position, calls);
            end.add(last);
        }
        if (marked) {
            last.marked.add(last.events.size());
        }
        last.events.add(event);
        last.kept |= marked || event instanceof Event.Start;
        cut = !keepsAll && last.events.size() >= MAX_EVENTS;
        if (end.size() > LAST_STEPS) {
            retire(end.remove());
        }
    }

    /** Makes the next event start a step, and gives that step's index in a story that keeps all. */
    int cut() {
        cut = true;
        return beginning.size() + end.size();
    }

    /** Ends the story with the violation that its marked events make. */
    public Trace finish(List<String> threads, Function<List<Violation.At>, Violation> ofMarked) {
        beginning.addAll(end);
        List<Violation.At> at = new ArrayList<>();
        for (int index = 0; index < beginning.size(); index++) {
            for (int event : beginning.get(index).marked) {
                at.add(new Violation.At(index, event));
            }
        }
        Violation fault = ofMarked.apply(List.copyOf(at));
        List<Violation.At> numbered = fault instanceof Violation.Atomicity ? at : List.of();
        List<Trace.Step> steps = new ArrayList<>();
        for (Line line : beginning) {
            if (line.leftOutAfter > 0) {
                line.events.add(new Event.Omitted(line.leftOutAfter));
            }
            List<String> values = new ArrayList<>();
            for (Event event : line.events) {
                values.add(Wording.of(event, numbered.indexOf(new Violation.At(steps.size(), values.size())) + 1));
            }
            steps.add(new Trace.Step(
                    line.thread,
                    line.position.file(),
                    line.position.line(),
                    program.sourceLine(line.position),
                    List.copyOf(values),
                    line.calls.stream().map(Wording::of).toList(),
                    List.copyOf(line.events),
                    line.calls,
                    line.leftOutAfter > 0 && leftOut <= Gap.MAX_STEPS ? Gap.of(line.gap) : null));
        }
        Integer loopStart = fault instanceof Violation.Lasso lasso ? lasso.start() : null;
        return new Trace(Wording.of(fault, threads, steps), threads, steps, loopStart, fault);
    }

    private void retire(Line line) {
        if (keepsAll || line.kept || beginning.size() < FIRST_STEPS) {
            beginning.add(line);
            return;
        }
        Line before = beginning.get(beginning.size() - 1);
        before.leftOutAfter++;
        if (!line.events.stream().allMatch(Event.Call.class::isInstance) && ++leftOut <= Gap.MAX_STEPS) {
            List<Event> inputs =
                    line.events.stream().filter(Event.Input.class::isInstance).toList();
            List<String> values = inputs.stream().map(Wording::of).toList();
            String file = line.position.file();
            before.gap.add(new Trace.Step(
                    line.thread, file, line.position.line(), "", values, List.of(), inputs, List.of(), null));
        }
    }
}
