package dev.heddle.coordinator.report.format;

import dev.heddle.trace.Trace;
import dev.heddle.worker.task.TaskResult;
import dev.heddle.worker.trace.Wording;
import java.util.List;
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

    static String action(Trace trace, int step) {
        List<String> values = Wording.values(trace, step);
        return values.isEmpty() ? trace.steps().get(step).source() : String.join(", ", values);
    }

    static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }
}
