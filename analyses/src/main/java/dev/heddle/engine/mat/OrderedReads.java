package dev.heddle.engine.mat;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads of memory whose conflicting accesses fork and join put in one order. A thread gets to such a read only after
 * every earlier write on the path, so its value is a plain definition that a solver can substitute.
 */
final class OrderedReads {
    private final Set<Term> defined = new HashSet<>();
    private final List<Term> definitions = new ArrayList<>();

    OrderedReads(Dependencies dependencies) {
        UnrolledProgram program = dependencies.steps().program();
        Terms terms = program.terms();
        Map<Cell, Term> values = new HashMap<>();
        // The order rests on what starts and joins read, so those reads cannot be taken for granted.
        program.cells().stream()
                .filter(cell -> cell.space() != Cell.Space.STATUS && cell.space() != Cell.Space.RESULT)
                .forEach(cell -> values.put(cell, cell.initial()));
        dependencies.contestedCells().forEach(values::remove);
        for (Step step : dependencies.order().sorted()) {
            for (Transition transition : step.transitions()) {
                for (Touch touch : transition.touches()) {
                    Term value = values.get(touch.cell());
                    if (value != null && touch.before() != null) {
                        defined.add(touch.before());
                        definitions.add(terms.equal(touch.before(), value));
                    }
                    values.computeIfPresent(
                            touch.cell(),
                            (cell, old) ->
                                    terms.choose(terms.and(transition.guard(), touch.writes()), touch.after(), old));
                }
            }
        }
    }

    List<Term> definitions() {
        return Collections.unmodifiableList(definitions);
    }

    /** Whether the symbol of a read has its value from here. */
    boolean defines(Term read) {
        return defined.contains(read);
    }
}
