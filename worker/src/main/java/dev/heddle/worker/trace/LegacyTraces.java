package dev.heddle.worker.trace;

import dev.heddle.trace.Event;
import dev.heddle.trace.Event.Hold;
import dev.heddle.trace.Event.Obstacle;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.trace.Violation.At;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives events, calls and a fault to a trace that an earlier release has stored in words alone. No other code may read a
 * trace's wording.
 */
final class LegacyTraces {
    private static final Pattern CALL = Pattern.compile("(.+?) \\((.+):(\\d{1,9})\\)");
    private static final Pattern NUMBERED = Pattern.compile("(.*) \\[\\d+]");
    private static final Pattern NOT_ATOMIC = Pattern.compile("(.*) is not atomic on (.*), by pattern (.*)");
    private static final Pattern MATCH = Pattern.compile("a schedule matches (.*) on (.*)");
    private static final Pattern ERROR_CALL = Pattern.compile("(\\w+) is called");
    private static final String PASSES_OVER = ", if the scheduler passes over ";

    private record Phrase(Pattern pattern, Function<Matcher, Event> event) {
        Phrase(String pattern, Function<Matcher, Event> event) {
            this(Pattern.compile(pattern, Pattern.DOTALL), event);
        }
    }

    /** The first that matches counts. */
    private static final List<Phrase> PHRASES = List.of(
            new Phrase("assertion .* fails|an assertion fails", words -> new Event.Fail(words.group(), null)),
            new Phrase(ERROR_CALL, words -> new Event.Fail(words.group(), words.group(1))),
            new Phrase("([\\w$]+) = (.*)", words -> new Event.Assign(words.group(1), words.group(2))),
            new Phrase("reads (.+) = (.+)|reads (.+)", words -> new Event.Read(either(words, 1, 3), words.group(2))),
            new Phrase("writes (.+) = (.+)|writes (.+)", words -> new Event.Write(either(words, 1, 3), words.group(2))),
            new Phrase(
                    "changes (.+) from (.+) to (.+)",
                    words -> new Event.Update(words.group(1), words.group(2), words.group(3))),
            new Phrase("updates (.+)", words -> new Event.Update(words.group(1), null, null)),
            new Phrase("frees (.+)", words -> new Event.Free(words.group(1))),
            new Phrase(
                    "can (read|write) (.+) at the same time",
                    words -> new Event.Pending(words.group(2), words.group(1).equals("write"))),
            new Phrase("waits to lock (.*) for ever", words -> new Event.Blocked(Obstacle.LOCK, words.group(1))),
            new Phrase("waits to join (.*) for ever", words -> new Event.Blocked(Obstacle.THREAD, words.group(1))),
            new Phrase("waits on (.*) for ever", words -> new Event.Blocked(Obstacle.CONDITION, words.group(1))),
            new Phrase(
                    "locks (.+), which need not be another thread's lock",
                    words -> new Event.Lock(words.group(1), Hold.UNSURE)),
            new Phrase("locks (.+)", words -> new Event.Lock(words.group(1), Hold.EXCLUSIVE)),
            new Phrase("read-locks (.+)", words -> new Event.Lock(words.group(1), Hold.SHARED)),
            new Phrase("fails to lock (.+)", words -> new Event.Lock(words.group(1), Hold.NONE)),
            new Phrase("unlocks (.+)", words -> new Event.Unlock(words.group(1))),
            new Phrase("waits on (.+)", words -> new Event.Wait(words.group(1))),
            new Phrase("wakes from (.+)", words -> new Event.Wake(words.group(1))),
            new Phrase(
                    "(signals|broadcasts) (.+)",
                    words -> new Event.Signal(words.group(2), words.group(1).equals("broadcasts"))),
            new Phrase(
                    "starts ((.+) #(\\d{1,9}))",
                    words -> new Event.Start(words.group(1), Integer.valueOf(words.group(3)), words.group(2))),
            new Phrase("starts (.+)", words -> new Event.Start(words.group(1), null, null)),
            new Phrase("joins (.+)", words -> new Event.Join(words.group(1))),
            new Phrase(
                    "(begins|ends) (.+)",
                    words -> new Event.Unit(words.group(2), words.group(1).equals("begins"))),
            new Phrase("goes round again", words -> new Event.Repeat()),
            new Phrase(
                    "\\(steps left out here: (\\d{1,18})\\)",
                    words -> new Event.Omitted(Long.parseLong(words.group(1)))),
            new Phrase("(.+) is not computed", words -> new Event.Input(words.group(1), null)),
            new Phrase("(.+) is (.+)", words -> new Event.Input(words.group(1), words.group(2))));

    private LegacyTraces() {}

    static Trace upgrade(TraceJson stored) {
        List<Trace.Step> steps = stored.steps().stream().map(LegacyTraces::step).toList();
        return new Trace(stored.violation(), stored.threads(), steps, fault(stored, steps));
    }

    private static Trace.Step step(TraceJson.Step stored) {
        TraceJson.LeftOut gap = stored.gap();
        return new Trace.Step(
                stored.thread(),
                stored.file(),
                stored.line(),
                stored.source(),
                stored.values().stream().map(LegacyTraces::event).toList(),
                stored.stack().stream()
                        .map(CALL::matcher)
                        .filter(Matcher::matches)
                        .map(call -> new Trace.Call(call.group(1), call.group(2), Integer.parseInt(call.group(3))))
                        .toList(),
                gap == null ? null : gap.run(LegacyTraces::step));
    }

    /** A phrase that is not known becomes a doubt, which is shown in the words that it has. */
    private static Event event(String value) {
        Matcher numbered = NUMBERED.matcher(value);
        String plain = numbered.matches() ? numbered.group(1) : value;
        for (Phrase phrase : PHRASES) {
            Matcher words = phrase.pattern().matcher(plain);
            if (words.matches()) {
                return phrase.event().apply(words);
            }
        }
        return new Event.Doubt(plain);
    }

    private static Violation fault(TraceJson stored, List<Trace.Step> steps) {
        String sentence = stored.violation();
        Integer loopStart = stored.loopStart();
        if (loopStart != null) {
            int unfair = sentence.indexOf(PASSES_OVER);
            List<Integer> passedOver = unfair < 0
                    ? List.of()
                    : listed(sentence.substring(unfair + PASSES_OVER.length())).stream()
                            .map(stored.threads()::indexOf)
                            .toList();
            return new Violation.Lasso(all(steps, Event.Repeat.class), loopStart, passedOver);
        } else if (sentence.startsWith("deadlock: ")) {
            return new Violation.Deadlock(all(steps, Event.Blocked.class));
        } else if (sentence.startsWith("data race: ")) {
            // Steps on locals may follow the access that was made, and the store of a thread's handle was not told.
            Stream<At> made = all(steps, Event.Access.class).stream()
                    .filter(at -> !(steps.get(at.step()).events().get(at.event()) instanceof Event.Pending))
                    .max(Comparator.comparingInt(At::step).thenComparingInt(At::event))
                    .filter(at -> isFirstAccess(stored, steps.get(at.step())))
                    .stream();
            return new Violation.Race(Stream.concat(made, all(steps, Event.Pending.class).stream())
                    .toList());
        }
        List<At> numbered = where(
                steps,
                at -> NUMBERED.matcher(stored.steps().get(at.step()).values().get(at.event()))
                        .matches());
        Matcher notAtomic = NOT_ATOMIC.matcher(sentence);
        Matcher match = MATCH.matcher(sentence);
        if (notAtomic.matches()) {
            return new Violation.Atomicity(
                    numbered, notAtomic.group(3), notAtomic.group(1), listed(notAtomic.group(2)));
        }
        return match.matches()
                ? new Violation.Atomicity(numbered, match.group(1), null, listed(match.group(2)))
                : new Violation.Failure(all(steps, Event.Fail.class));
    }

    private static boolean isFirstAccess(TraceJson race, Trace.Step step) {
        return race.violation().startsWith("data race: " + race.threads().get(step.thread()) + " ")
                && race.violation().contains(" at " + step.file() + ":" + step.line() + " while ");
    }

    private static List<At> all(List<Trace.Step> steps, Class<? extends Event> type) {
        return where(steps, at -> type.isInstance(steps.get(at.step()).events().get(at.event())));
    }

    private static List<At> where(List<Trace.Step> steps, Predicate<At> wanted) {
        return IntStream.range(0, steps.size())
                .boxed()
                .flatMap(step ->
                        IntStream.range(0, steps.get(step).events().size()).mapToObj(event -> new At(step, event)))
                .filter(wanted)
                .toList();
    }

    private static List<String> listed(String names) {
        return List.of(names.split(" and ", -1));
    }

    private static String either(Matcher words, int group, int other) {
        return words.group(group) != null ? words.group(group) : words.group(other);
    }
}
