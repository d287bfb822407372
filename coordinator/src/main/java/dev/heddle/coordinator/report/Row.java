package dev.heddle.coordinator.report;

import java.util.List;

/**
 * One cell for each of its table's columns.
 *
 * @param reconstructed whether it was measured on other programs than the paper's
 */
public record Row(String name, boolean reconstructed, List<Cell> cells) {}
