package dev.heddle.coordinator.report;

/** A measured column and the published one after it share their id and title. */
public record Column(String id, String title, Origin origin, Unit unit) {}
