package dev.heddle.coordinator.report.compute;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.heddle.coordinator.report.Unit;
import java.util.OptionalDouble;

/** What a column or an axis shows: a field of a result's usage, an engine's counter, the verdict, or a count. */
record Measure(String name) {
    private static final double BYTES_A_MEGABYTE = 1 << 20;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Measure {}

    boolean isVerdict() {
        return name.equals("verdict");
    }

    /** Counters name their unit at their end. */
    Unit unit() {
        if (name.endsWith("Seconds") || name.endsWith("Millis")) {
            return Unit.SECONDS;
        }
        return name.endsWith("Bytes") ? Unit.MEGABYTES : isVerdict() ? Unit.TEXT : Unit.COUNT;
    }

    /** In its {@link #unit}. */
    OptionalDouble of(Repetitions.Run run) {
        Number raw = switch (name) {
            case "count" -> Integer.valueOf(1);
            case "cpuSeconds" -> Double.valueOf(run.usage().cpuSeconds());
            case "wallSeconds" -> Double.valueOf(run.usage().wallSeconds());
            case "solverSeconds" -> Double.valueOf(run.usage().solverSeconds());
            case "loadSeconds" -> Double.valueOf(run.usage().loadSeconds());
            case "compileSeconds" -> Double.valueOf(run.usage().compileSeconds());
            case "peakMemoryBytes" -> Long.valueOf(run.usage().peakMemoryBytes());
            default -> run.counters().get(name);
        };
        double divisor = name.endsWith("Millis") ? 1000 : name.endsWith("Bytes") ? BYTES_A_MEGABYTE : 1;
        return raw == null ? OptionalDouble.empty() : OptionalDouble.of(raw.doubleValue() / divisor);
    }
}
