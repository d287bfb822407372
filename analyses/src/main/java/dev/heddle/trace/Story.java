package dev.heddle.trace;

import dev.heddle.model.Position;
import dev.heddle.model.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The steps of a trace as they are told. Of a very long run it tells the beginning, the end, and the starts of threads. */
final class Story {
    private static final int FIRST_STEPS = 2_000;
    private static final int LAST_STEPS = 8_000;

    /** A loop on one line goes on in a further step. */
    private static final int MAX_NOTES = 100;

    /** The inputs that a witness can name. */
    private static final String INPUT = "__VERIFIER_nondet_";

    private final List<Line> beginning = new ArrayList<>();
    private final Deque<Line> end = new ArrayDeque<>();
    private boolean keepsAll;
    private long leftOut;

    private static final class Line {
        final int thread;
        final Position position;
        final List<String> notes = new ArrayList<>();
        final List<Trace.Step> gap = new ArrayList<>(0);
        boolean startsThread;
        long leftOutAfter;

        Line(int thread, Position position) {
            this.thread = thread;
            this.position = position;
        }

        Trace.Step step(Program program, boolean gapsKept) {
            List<String> values = new ArrayList<>(notes);
            if (leftOutAfter > 0) {
                values.add(Gap.NOTE + leftOutAfter + ")");
            }
            return new Trace.Step(
                    thread,
                    position.file(),
                    position.line(),
                    program.sourceLine(position),
                    values,
                    List.of(),
                    gapsKept && !gap.isEmpty() ? Gap.of(gap) : null);
        }

        Trace.Step inGap() {
            List<String> inputs =
                    notes.stream().filter(note -> note.startsWith(INPUT)).toList();
            return new Trace.Step(thread, position.file(), position.line(), "", inputs);
        }
    }

    void keepAll() {
        keepsAll = true;
    }

    void add(int thread, Position position, String note, boolean startsThread) {
        Line last = end.peekLast();
        if (last == null
                || last.thread != thread
                || !last.position.equals(position)
                || (last.notes.size() >= MAX_NOTES && !keepsAll)) {
            last = new Line(thread, position);
            end.add(last);
        }
        last.notes.add(note);
        last.startsThread |= startsThread;
        if (end.size() > LAST_STEPS) {
            Line oldest = end.remove();
            if (keepsAll || oldest.startsThread || beginning.size() < FIRST_STEPS) {
                beginning.add(oldest);
            } else {
                Line before = beginning.get(beginning.size() - 1);
                before.leftOutAfter++;
                if (++leftOut <= Gap.MAX_STEPS) {
                    before.gap.add(oldest.inGap());
                }
            }
        }
    }

    List<Trace.Step> steps(Program program) {
        return Stream.concat(beginning.stream(), end.stream())
                .map(line -> line.step(program, leftOut <= Gap.MAX_STEPS))
                .toList();
    }
}
