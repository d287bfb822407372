package dev.heddle.coordinator.metrics;

import io.micrometer.core.instrument.Tags;

/** One series with its value. */
record Sample(String metric, Tags labels, double value) {}
