package dev.heddle.engine.pa;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.pa.decide.Rule;
import dev.heddle.engine.pa.decide.RuleLabel;
import dev.heddle.engine.pa.decide.Run;
import dev.heddle.engine.pa.threads.ThreadSystem;
import dev.heddle.model.Program;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import dev.heddle.trace.Event;
import dev.heddle.trace.Story;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a run as source lines with their call stacks. */
record Narration(Program program, Skeleton skeleton, List<Integer> cast, List<ThreadSystem> systems) {
    /** The unit of work that role 0 is in when it first matches the pattern, or empty. */
    static String interruptedUnit(Run run) {
        return run.steps().stream()
                .filter(step -> step.thread() == 0 && step.advances())
                .map(step -> ((Rule.Move) step.rule()).action().unit())
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
    }

    String threadsInRoles() {
        return IntStream.range(0, cast.size()).mapToObj(this::threadName).collect(Collectors.joining(" and "));
    }

    /** Where a run makes the accesses of its pattern. */
    String matchingLines(Run run) {
        return run.steps().stream()
                .flatMap(step -> step.advances()
                                && step.rule() instanceof Rule.Move move
                                && move.action().kind() != RuleLabel.Kind.START
                        ? Stream.of(
                                origin(step.thread(), move.origin()).position().toString())
                        : Stream.empty())
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    /** The first doubtful place that a run passes. */
    Optional<String> doubt(Run run) {
        for (Run.Step step : run.steps()) {
            ThreadSystem.Origin origin =
                    step.rule() instanceof Rule.Move move ? origin(step.thread(), move.origin()) : null;
            if (origin != null && origin.event() instanceof Event.Doubt doubt) {
                return Optional.of(origin.position() + ": " + doubt.construct());
            }
        }
        return Optional.empty();
    }

    Evidence.Finding finding(Run run, AccessPattern pattern, List<String> locations) {
        String unit = interruptedUnit(run);
        Trace trace = story(run)
                .finish(
                        threadNames(),
                        at -> new Violation.Atomicity(at, pattern.name(), pattern.builtIn() ? unit : null, locations));
        return new Evidence.Finding(unit.isEmpty() ? threadName(0) : unit, List.of(pattern.name()), locations, trace);
    }

    private Story story(Run run) {
        List<Deque<ThreadSystem.Origin>> stacks = Stream.<Deque<ThreadSystem.Origin>>generate(ArrayDeque::new)
                .limit(cast.size())
                .toList();
        Story story = new Story(program, /* keepsAll= */ true);
        for (Run.Step step : run.steps()) {
            Deque<ThreadSystem.Origin> stack = stacks.get(step.thread());
            if (step.rule() instanceof Rule.Push push) {
                stack.push(origin(step.thread(), push.origin()));
            } else if (step.rule() instanceof Rule.Move move) {
                ThreadSystem.Origin origin = origin(step.thread(), move.origin());
                boolean matches = step.advances() && move.action().kind() != RuleLabel.Kind.START;
                if (origin.event() != null) {
                    int thread = shownRoles().indexOf(step.thread()) + 1;
                    story.add(thread, origin.position(), calls(origin, stack), origin.event(), matches);
                }
            } else {
                stack.pop();
            }
        }
        return story;
    }

    private static List<Trace.Call> calls(ThreadSystem.Origin origin, Deque<ThreadSystem.Origin> callers) {
        return Stream.concat(Stream.of(origin), callers.stream())
                .filter(frame -> frame.routine().standing() != Routine.Standing.GENERATED)
                .map(frame -> new Trace.Call(
                        frame.routine().name(),
                        frame.position().file(),
                        frame.position().line(),
                        frame.position().origin()))
                .toList();
    }

    /** A trace lists the main thread first, whether it has a role or not. */
    private List<Integer> shownRoles() {
        return IntStream.range(0, cast.size())
                .filter(role -> cast.get(role) != 0)
                .boxed()
                .toList();
    }

    private List<String> threadNames() {
        return Stream.concat(
                        Stream.of(skeleton.threads().get(0).name()),
                        shownRoles().stream().map(this::threadName))
                .toList();
    }

    private String threadName(int role) {
        List<String> names = cast.stream()
                .map(thread -> skeleton.threads().get(thread).name())
                .toList();
        String name = names.get(role);
        return Collections.frequency(names, name) == 1
                ? name
                : name + " #" + Collections.frequency(names.subList(0, role + 1), name);
    }

    private ThreadSystem.Origin origin(int role, int number) {
        return systems.get(role).origins().get(number);
    }
}
