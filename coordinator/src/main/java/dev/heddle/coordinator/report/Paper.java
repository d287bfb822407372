package dev.heddle.coordinator.report;

import java.util.List;

/**
 * A paper whose experiment the batch repeats.
 *
 * @param source its authors and full title
 * @param notes what holds for all its tables and plots
 */
public record Paper(String id, String title, String source, List<String> notes) {}
