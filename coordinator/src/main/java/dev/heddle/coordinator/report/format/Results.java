package dev.heddle.coordinator.report.format;

import dev.heddle.trace.Trace;
import dev.heddle.worker.task.TaskResult;
import java.util.Locale;

/** Words for a result that several formats share. */
final class Results {
    private Results() {}

    /** Its name, with what sets it apart from its namesakes under the same engine and property. */
    static String title(TaskResult result) {
        return result.name()
                + (result.variant().isEmpty() ? "" : " (" + result.variant() + ")")
                + (result.repetition() == null ? "" : " run " + result.repetition());
    }

    static String action(Trace.Step step) {
        return step.values().isEmpty() ? step.source() : String.join(", ", step.values());
    }

    static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }
}
