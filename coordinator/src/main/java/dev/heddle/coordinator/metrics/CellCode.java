package dev.heddle.coordinator.metrics;

import dev.heddle.coordinator.report.Cell;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import java.util.Optional;

/** What a measured cell says if it is no plain figure. The dashboards map the numbers back to words, so they stay. */
enum CellCode {
    HOLDS(1),
    VIOLATED(2),
    WRONG(3),
    TIMEOUT(4),
    MEMORY(5),
    BOUND(6),
    UNKNOWN(7),
    ERROR(8),
    NOT_RUN(9),
    BLANK(10);

    final int number;

    CellCode(int number) {
        this.number = number;
    }

    static Optional<CellCode> of(Cell cell) {
        if (cell.value() != null && cell.state() == Cell.State.OK) {
            return Optional.empty();
        }
        return Optional.of(
                cell.text().isEmpty()
                        ? BLANK
                        : switch (cell.state()) {
                            case OK ->
                                cell.text().equals(Verdict.HOLDS.toString())
                                        ? HOLDS
                                        : cell.text().equals(Verdict.VIOLATED.toString()) ? VIOLATED : BLANK;
                            case WRONG -> WRONG;
                            case TIMEOUT -> TIMEOUT;
                            case MEMORY -> MEMORY;
                            case UNKNOWN -> cell.text().contains(Reason.BOUND.toString()) ? BOUND : UNKNOWN;
                            case ERROR -> ERROR;
                            case NOT_RUN, NOT_GIVEN -> NOT_RUN;
                        });
    }
}
