package dev.heddle.engine.mat;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a thread's copy of a cell holds. For a contested cell that is the number of a written value and not the value:
 * a pass then equates few bits, and what the solver learns about data does not depend on the token's path.
 */
final class Versions {
    /** Past this many values, relating each read to each costs more than it saves. */
    private static final int MAX_VERSIONS = 255;

    /** One of the values of a cell; the initial one is number 0 and needs no writer. */
    private record Version(int number, List<Step> writers) {}

    private final Terms terms;
    private final ForkJoinOrder order;
    private final Map<Cell, Map<Term, Version>> versions = new HashMap<>();

    Versions(Dependencies dependencies) {
        terms = dependencies.steps().program().terms();
        order = dependencies.order();
        for (Cell cell : dependencies.contestedCells()) {
            versions.put(cell, new LinkedHashMap<>(Map.of(cell.initial(), new Version(0, new ArrayList<>()))));
        }
        for (Step step : order.sorted()) {
            step.transitions().stream()
                    .flatMap(transition -> transition.touches().stream())
                    .forEach(touch -> {
                        Map<Term, Version> known = versions.get(touch.cell());
                        if (known != null && !touch.writes().isFalse()) {
                            known.computeIfAbsent(touch.after(), unused -> new Version(known.size(), new ArrayList<>()))
                                    .writers()
                                    .add(step);
                        }
                    });
        }
        versions.entrySet()
                .removeIf(cell -> cell.getValue().size() > MAX_VERSIONS
                        || bitsFor(cell.getValue().size())
                                >= cell.getKey().initial().bits());
    }

    /** How many bits tell that many things apart. */
    static int bitsFor(int count) {
        return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(count - 1));
    }

    /** What a copy holds when the cell has its initial value or one that is written to it. */
    Term copyOf(Cell cell, Term value) {
        Map<Term, Version> known = versions.get(cell);
        return known == null
                ? value
                : terms.constant(
                        bitsFor(known.size()),
                        Objects.requireNonNull(known.get(value)).number());
    }

    /** That the copy stands for the value, where the {@code reader} step sees it, or else at the end of the run. */
    Term standsFor(Cell cell, Term copy, Term value, @Nullable Step reader) {
        Map<Term, Version> known = versions.get(cell);
        if (known == null) {
            return terms.equal(copy, value);
        }
        List<Term> possible = new ArrayList<>();
        List<Term> facts = new ArrayList<>();
        known.forEach((written, version) -> {
            if (reader == null
                    || version.number() == 0
                    || version.writers().stream().anyMatch(writer -> canSee(reader, writer))) {
                Term isCurrent = terms.equalTo(copy, version.number());
                possible.add(isCurrent);
                facts.add(terms.implies(isCurrent, terms.equal(value, written)));
            }
        });
        facts.add(terms.any(possible));
        return terms.all(facts);
    }

    private boolean canSee(Step reader, Step writer) {
        if (reader.thread() != writer.thread()) {
            return !order.precedes(reader, writer);
        }
        return writer.index() < reader.index()
                || (writer.equals(reader) && reader.transitions().size() > 1);
    }
}
