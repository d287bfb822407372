package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Cell;
import dev.heddle.coordinator.report.Unit;
import java.util.List;
import java.util.OptionalDouble;

/** What a measured cell says. A figure from a run that was wrong or cut short never passes for an ordinary one. */
final class Cells {
    static final String TIME_OUT = "TO";
    static final String MEMORY_OUT = "MO";
    static final String NOT_REPORTED = "none";

    private static final Cell WRONG = new Cell("WRONG", null, Cell.State.WRONG);
    private static final Cell NOTHING = new Cell(NOT_REPORTED, null, Cell.State.UNKNOWN);

    private Cells() {}

    static Cell of(Repetitions runs, Measure measure, boolean evenIfUnknown) {
        if (runs.wrong()) {
            return WRONG;
        }
        Outcome outcome = runs.outcome();
        OptionalDouble value = runs.median(measure);
        if (value.isPresent() && (outcome.decided() || evenIfUnknown)) {
            return Cell.of(value.getAsDouble(), measure.unit());
        }
        if (value.isPresent() && outcome == Outcome.BOUND) {
            // The search within the bound is complete, so its cost is a result.
            Cell cost = Cell.of(value.getAsDouble(), measure.unit());
            return new Cell(cost.text() + " (bound)", cost.value(), Cell.State.UNKNOWN);
        }
        return switch (outcome) {
            case HOLDS, VIOLATED -> measure.isVerdict() ? Cell.of(outcome.toString()) : NOTHING;
            case TIMEOUT -> new Cell(TIME_OUT, null, Cell.State.TIMEOUT);
            case MEMORY -> new Cell(MEMORY_OUT, null, Cell.State.MEMORY);
            case CRASH, ERROR -> new Cell(outcome.toString(), null, Cell.State.ERROR);
            case BOUND, UNSUPPORTED, INCOMPLETE, CANCELLED, STALLED ->
                new Cell(outcome.toString(), null, Cell.State.UNKNOWN);
        };
    }

    /** Runs that were cut short count with what they used, but a stalled one has no such figure. */
    static Cell sum(List<Repetitions> all, Measure measure) {
        if (measure.unit() == Unit.SECONDS && all.stream().anyMatch(runs -> runs.outcome() == Outcome.STALLED)) {
            return new Cell(Outcome.STALLED.toString(), null, Cell.State.UNKNOWN);
        }
        return all.stream().anyMatch(Repetitions::wrong)
                ? WRONG
                : Cell.of(
                        all.stream()
                                .flatMapToDouble(runs -> runs.median(measure).stream())
                                .sum(),
                        measure.unit());
    }

    static Cell ratio(Cell dividend, Cell divisor) {
        Double above = dividend.value();
        Double below = divisor.value();
        if (above != null && below != null) {
            return above > 0 && below > 0 ? Cell.of(above / below, Unit.RATIO) : NOTHING;
        }
        return new Cell("", null, above == null ? dividend.state() : divisor.state());
    }
}
