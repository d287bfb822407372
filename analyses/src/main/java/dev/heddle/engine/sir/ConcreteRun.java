package dev.heddle.engine.sir;

import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the whole unrolled program on given inputs, which gives values to all that a slice has left out. */
final class ConcreteRun {
    private final UnrolledProgram program;

    private final Assignment inputs;
    private final int[] next;
    private final Map<Cell, Long> cells = new HashMap<>();
    private final Map<Term, Long> bound = new HashMap<>();
    private final Set<Term> asked = new HashSet<>();
    private final List<Transition> order = new ArrayList<>();
    private Assignment values = new Assignment(this::valueOf);

    ConcreteRun(UnrolledProgram program, Assignment inputs) {
        this.program = program;

        this.inputs = inputs;
        next = new int[program.threads().size()];
    }

    /** Takes the thread's transitions before index {@code end}. */
    void advance(int thread, int end) {
        for (; next[thread] < end; next[thread]++) {
            Transition transition = program.threads().get(thread).transitions().get(next[thread]);
            if (values.isTrue(transition.guard())) {
                read(transition);
                if (!values.isTrue(transition.completes())) {
                    throw new IllegalStateException("a run of the slice cannot pass "
                            + transition.point().statement().position());
                }
                transition.touches().stream()
                        .filter(touch -> values.isTrue(touch.writes()))
                        .forEach(touch -> cells.put(touch.cell(), values.value(touch.after())));
                order.add(transition);
            }
        }
    }

    /** Lets a transition see the present values of the cells. */
    void read(Transition transition) {
        for (Touch touch : transition.touches()) {
            if (touch.before() != null) {
                bind(touch.before(), cells.computeIfAbsent(touch.cell(), cell -> values.value(cell.initial())));
            }
        }
    }

    void bind(Term symbol, long value) {
        bound.put(symbol, value);
        if (asked.contains(symbol)) {
            asked.clear();
            values = new Assignment(this::valueOf);
        }
    }

    Assignment values() {
        return values;
    }

    List<Transition> order() {
        return List.copyOf(order);
    }

    private long valueOf(Term symbol) {
        asked.add(symbol);
        Term definition = program.helpers().get(symbol);
        return definition != null ? values.value(definition) : bound.getOrDefault(symbol, inputs.value(symbol));
    }
}
