package dev.heddle.engine.mat;

import dev.heddle.model.Instruction;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import dev.heddle.unroll.UnrolledThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Each thread as a straight line of steps. A step off the thread's path, or past the place where it has stopped, does
 * nothing, so every run is a schedule of all steps.
 */
final class Steps {
    /** In their order within a step. A wait can be put off, and a signal brought forward, without changing a run. */
    private enum Kind {
        WAIT,
        ACCESS,
        SIGNAL
    }

    private final UnrolledProgram program;
    private final List<List<Step>> threads = new ArrayList<>();
    private final Map<Transition, Step> enclosing = new HashMap<>();

    Steps(UnrolledProgram program) {
        this.program = program;
        for (UnrolledThread thread : program.threads()) {
            List<Step> steps = new ArrayList<>();
            boolean canStart = thread.parent() < 0 || starterOf(thread).isPresent();
            for (List<Transition> group : canStart ? groups(thread) : List.<List<Transition>>of()) {
                Transition access = group.stream()
                        .filter(transition -> kindOf(transition) == Kind.ACCESS)
                        .findAny()
                        .orElse(null);
                Step step = new Step(threads.size(), steps.size(), List.copyOf(group), access);
                group.forEach(transition -> enclosing.put(transition, step));
                steps.add(step);
            }
            threads.add(List.copyOf(steps));
        }
    }

    UnrolledProgram program() {
        return program;
    }

    List<Step> of(int thread) {
        return threads.get(thread);
    }

    Stream<Step> all() {
        return threads.stream().flatMap(List::stream);
    }

    /** The threads that have steps. */
    List<Integer> threads() {
        return IntStream.range(0, threads.size())
                .filter(thread -> !of(thread).isEmpty())
                .boxed()
                .toList();
    }

    /** The step that takes a transition, unless it can never be taken. */
    Optional<Step> containing(Transition transition) {
        return Optional.ofNullable(enclosing.get(transition));
    }

    Optional<Step> starterOf(UnrolledThread thread) {
        return thread.startedBy() < 0
                ? Optional.empty()
                : containing(
                        program.threads().get(thread.parent()).transitions().get(thread.startedBy()));
    }

    int accessesOf(int thread) {
        return (int) of(thread).stream().filter(step -> step.access() != null).count();
    }

    /** The ordered pairs of shared accesses in different threads. */
    long allPairs() {
        long[] accesses = threads().stream().mapToLong(this::accessesOf).toArray();
        long total = LongStream.of(accesses).sum();
        return LongStream.of(accesses).map(own -> own * (total - own)).sum();
    }

    /** The columns of the paper's Table 1 that depend on the program alone. */
    Map<String, Long> stats() {
        return Map.of(
                "sharedAccesses", threads().stream().mapToLong(this::accessesOf).sum(),
                "sharedVariables",
                        program.cells().stream()
                                .filter(cell -> cell.space() == Cell.Space.DATA || cell.space() == Cell.Space.LOCK)
                                .count(),
                "allPairs", allPairs());
    }

    /** Whether the transition is a shared access or an atomic section, and not a start, a join or their counterpart. */
    static boolean isAccess(Transition transition) {
        return kindOf(transition) == Kind.ACCESS;
    }

    static boolean isJoin(Transition transition) {
        return transition.role() == Transition.Role.STATEMENT
                && transition.point().instruction() instanceof Instruction.Join;
    }

    private static List<List<Transition>> groups(UnrolledThread thread) {
        List<List<Transition>> groups = new ArrayList<>();
        Kind previous = Kind.SIGNAL;
        for (Transition transition : thread.transitions()) {
            if (transition.canComplete()) {
                Kind kind = kindOf(transition);
                if (groups.isEmpty() || (previous != Kind.WAIT && kind != Kind.SIGNAL)) {
                    groups.add(new ArrayList<>());
                }
                groups.get(groups.size() - 1).add(transition);
                previous = kind;
            }
        }
        return groups;
    }

    private static Kind kindOf(Transition transition) {
        return switch (transition.role()) {
            case BEGIN -> Kind.WAIT;
            case END -> Kind.SIGNAL;
            case ATOMIC_SECTION, DEAD_END -> Kind.ACCESS;
            case STATEMENT ->
                switch (transition.point().instruction().effect()) {
                    case JOIN -> Kind.WAIT;
                    case START -> Kind.SIGNAL;
                    // The token can pass before and after an access, so this loses no schedule.
                    default -> Kind.ACCESS;
                };
        };
    }
}
