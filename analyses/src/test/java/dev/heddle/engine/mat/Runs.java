package dev.heddle.engine.mat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import dev.heddle.unroll.UnrolledThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Executes the transitions of a program without inputs in every order, and knows nothing of steps or tokens. */
final class Runs {
    /** A Mazurkiewicz trace: for each transition of a run, the earlier ones that it conflicts with. */
    record Trace(Map<Transition, Set<Transition>> predecessors) {}

    private record Use(Transition transition, Cell cell, boolean writes) {}

    private record State(Map<Term, Long> symbols, Map<Cell, Long> cells, List<Use> uses, Trace trace) {}

    private final UnrolledProgram program;
    private final Set<Trace> traces = new HashSet<>();

    private Runs(UnrolledProgram program) {
        this.program = program;
    }

    /** The traces of all runs, wherever they stop. */
    static Set<Trace> of(UnrolledProgram program) {
        assertThat(program.definitions()).isEmpty();
        Runs runs = new Runs(program);
        Map<Cell, Long> cells = new HashMap<>();
        program.cells().forEach(cell -> cells.put(cell, valuesOf(Map.of()).value(cell.initial())));
        runs.explore(new State(Map.of(), cells, List.of(), new Trace(Map.of())));
        return runs.traces;
    }

    private void explore(State state) {
        if (traces.add(state.trace())) {
            Assignment values = valuesOf(state.symbols());
            for (UnrolledThread thread : program.threads()) {
                thread.transitions().stream()
                        .filter(next -> !state.trace().predecessors().containsKey(next) && values.isTrue(next.guard()))
                        .findFirst()
                        .flatMap(next -> take(next, state))
                        .ifPresent(this::explore);
            }
        }
    }

    private static Optional<State> take(Transition transition, State state) {
        Map<Term, Long> symbols = new HashMap<>(state.symbols());
        transition.touches().stream()
                .filter(touch -> touch.before() != null)
                .forEach(touch -> symbols.put(touch.before(), state.cells().get(touch.cell())));
        Assignment values = valuesOf(symbols);
        if (!values.isTrue(transition.completes())) {
            return Optional.empty();
        }
        Map<Cell, Long> cells = new HashMap<>(state.cells());
        List<Use> uses = new ArrayList<>(state.uses());
        Set<Transition> earlier = new HashSet<>();
        for (Touch touch : transition.touches()) {
            boolean writes = values.isTrue(touch.writes());
            if (writes) {
                cells.put(touch.cell(), values.value(touch.after()));
            }
            state.uses().stream()
                    .filter(use -> use.cell().equals(touch.cell()) && (writes || use.writes()))
                    .forEach(use -> earlier.add(use.transition()));
            uses.add(new Use(transition, touch.cell(), writes));
        }
        Map<Transition, Set<Transition>> predecessors =
                new HashMap<>(state.trace().predecessors());
        predecessors.put(transition, earlier);
        return Optional.of(new State(symbols, cells, uses, new Trace(predecessors)));
    }

    private static Assignment valuesOf(Map<Term, Long> symbols) {
        return new Assignment(symbol -> symbols.getOrDefault(symbol, 0L));
    }
}
