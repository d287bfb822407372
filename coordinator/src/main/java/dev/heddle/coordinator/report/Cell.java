package dev.heddle.coordinator.report;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a table.
 *
 * @param text what to show; a published figure is spelt as the paper has it
 * @param value the figure in its column's unit, if it is one
 */
public record Cell(String text, @Nullable Double value, State state) {
    public static final Cell NOT_RUN = new Cell("not run", null, State.NOT_RUN);
    public static final Cell NOT_GIVEN = new Cell("n/a", null, State.NOT_GIVEN);

    public enum State {
        OK,
        WRONG,
        TIMEOUT,
        MEMORY,
        UNKNOWN,
        ERROR,
        NOT_RUN,
        /** The paper's text has no such figure. */
        NOT_GIVEN
    }

    public static Cell of(double value, Unit unit) {
        return new Cell(unit.format(value), Math.round(value * 10_000) / 10_000.0, State.OK);
    }

    public static Cell of(String text) {
        return new Cell(text, null, State.OK);
    }

    public Cell in(State other) {
        return new Cell(text, value, other);
    }
}
